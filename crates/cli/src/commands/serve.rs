use crate::{command_line::ServeFlags, exit::Status};
pub fn serve(_: ServeFlags) -> anyhow::Result<Status> {
    Ok(Status::Done)
}
