use std::net::{Ipv4Addr, TcpListener};

use anyhow::Context;

use super::request::request;
use crate::command_line::ServeFlags;
use crate::exit::Status;
use crate::page::{Server, Workspace};
use crate::show::terminal;

/// The browser keeps a shop's settings for each port, so the same one is taken whenever it is free.
const USUAL_PORT: u16 = 8642;

pub fn serve(flags: ServeFlags) -> anyhow::Result<Status> {
    let workspace = Workspace::from_disk(&request(flags.inputs, &flags.config, Vec::new())?)?;
    let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    let listener = match flags.port {
        Some(port) => bind(port)
            .with_context(|| format!("cannot listen on port {port}; choose another --port")),
        None => bind(USUAL_PORT)
            .or_else(|_| bind(0))
            .context("cannot listen on any port"),
    };
    let server = Server::new(listener?, workspace)?;
    terminal::print(&format!("{}\n", server.address()))?;
    terminal::message(
        "The page is at that address. Keep this window open while you use it; Ctrl-C stops it.",
    );
    if !flags.no_open && open::that_detached(server.address()).is_err() {
        terminal::message("No browser could be opened; copy the address into one.");
    }
    server.run()?;
    Ok(Status::Done)
}
