use std::net::{Ipv4Addr, TcpListener};

use anyhow::Context;
use cutmap::{JobDocument, NewFile, OpenJob, Request, Settings, SourceRole};
use cutmap_io::Disk;
use cutmap_io::internal::Inputs;

use super::request::request;
use crate::command_line::ServeFlags;
use crate::exit::Status;
use crate::page::Server;
use crate::show::terminal;

/// The browser keeps a shop's settings for each port, so the same one is taken whenever it is free.
const USUAL_PORT: u16 = 8642;

pub fn serve(flags: ServeFlags) -> anyhow::Result<Status> {
    let job = open_from_disk(&request(flags.inputs, &flags.config, Vec::new())?)?;
    let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    let listener = match flags.port {
        Some(port) => bind(port)
            .with_context(|| format!("cannot listen on port {port}; choose another --port")),
        None => bind(USUAL_PORT)
            .or_else(|_| bind(0))
            .context("cannot listen on any port"),
    };
    let server = Server::new(listener?, job)?;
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

/// Loads what the command line names, and the stock lists of its config file. The disk is not read
/// after this. A list or a drawing that cannot be read is shown on the page, with its error.
fn open_from_disk(request: &Request) -> anyhow::Result<OpenJob> {
    let mut document = JobDocument::for_page(request.job_flags()?)?;
    document.add_stock_lists(&Settings::of(request)?, &Default::default(), &Disk)?;
    let job = OpenJob::new(document, request.config.is_some());
    let mut disk = Inputs::new(&Disk);
    let mut files = Vec::new();
    for input in &request.inputs {
        for file in disk.open(input)? {
            files.push(NewFile {
                sets: file.sets,
                ..NewFile::new(file.path, file.bytes.into())
            });
        }
    }
    if !files.is_empty() {
        job.add_files(job.document().revision(), files, SourceRole::Parts)?;
        job.forget_history();
    }
    Ok(job)
}
