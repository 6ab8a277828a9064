//! The addresses under `/api`. They serve only the page, and are no part of the compatibility promise.

use axum::body::Bytes;
use axum::extract::{DefaultBodyLimit, Path, State};
use axum::http::StatusCode;
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use axum::routing::{delete, get, post, put};
use axum::{Json, Router};
use serde_json::{Value, json};

use super::uploads::{MAX_BYTES, Role, is_left_over};
use super::workspace::{Choices, Shared, Workspace, without_paths};
use super::{command, downloads, edit, example, problem, reading, search};

/// Room for a table of some ten thousand typed rows.
const MAX_CHOICES_BYTES: usize = 8_000_000;

pub fn router(shared: Shared) -> Router {
    Router::new()
        .route(
            "/api/choices",
            get(choices)
                .put(choose)
                .layer(DefaultBodyLimit::max(MAX_CHOICES_BYTES)),
        )
        .route(
            "/api/upload/{role}/{name}",
            put(upload).layer(DefaultBodyLimit::max(MAX_BYTES)),
        )
        .route("/api/input/{name}", get(input).delete(remove))
        .route(
            "/api/job",
            delete(async |State(shared)| change(shared, clear).await),
        )
        .route(
            "/api/example",
            post(async |State(shared)| change(shared, add_example).await),
        )
        .route(
            "/api/reading",
            get(async |State(shared)| work(move || Ok(Json(reading::view(&shared)))).await),
        )
        .route(
            "/api/pack",
            post(async |State(shared)| work(move || search::pack(&shared)).await),
        )
        .route(
            "/api/improve",
            post(async |State(shared)| work(move || search::improve(&shared, None)).await),
        )
        .route(
            "/api/stop",
            post(async |State(shared): State<Shared>| shared.lock().stop()),
        )
        .route("/api/progress/{version}", get(progress))
        .route(
            "/api/edit",
            post(async |State(shared), Json(edit)| {
                work(move || edit::apply(&shared, edit).map(Json)).await
            }),
        )
        .route(
            "/api/undo",
            post(async |State(shared)| {
                change(shared, |workspace| {
                    workspace.check_idle().map(|()| workspace.step(true))
                })
                .await
            }),
        )
        .route(
            "/api/redo",
            post(async |State(shared)| {
                change(shared, |workspace| {
                    workspace.check_idle().map(|()| workspace.step(false))
                })
                .await
            }),
        )
        .route("/api/output/{name}", get(output))
        .route(
            "/api/cut-maps.zip",
            get(async |State(shared)| {
                work(move || downloads::archive(&shared).map(attachment)).await
            }),
        )
        .route("/api/print", get(print))
        .route("/api/cutmap.toml", get(config))
        .with_state(shared)
}

/// Does slow work beside the server's own thread. Neither an error nor a panic reaches further than its answer.
async fn work<T: IntoResponse>(
    task: impl FnOnce() -> anyhow::Result<T> + Send + 'static,
) -> Response {
    let refusal =
        |status, error: anyhow::Error| (status, Json(problem::of_error(&error))).into_response();
    let answer = move || {
        task().map_or_else(
            |error| refusal(StatusCode::UNPROCESSABLE_ENTITY, error),
            T::into_response,
        )
    };
    let failure = |_| {
        refusal(
            StatusCode::INTERNAL_SERVER_ERROR,
            anyhow::anyhow!("that failed; this is a bug in cutmap"),
        )
    };
    tokio::task::spawn_blocking(answer)
        .await
        .unwrap_or_else(failure)
}

async fn change(
    shared: Shared,
    task: impl FnOnce(&mut Workspace) -> anyhow::Result<()> + Send + 'static,
) -> Response {
    work(move || task(&mut shared.lock())).await
}

/// A browser saves it under the last name of its address, and never shows it as a page of this site.
fn attachment(bytes: Vec<u8>) -> impl IntoResponse {
    (
        [
            (CONTENT_TYPE, "application/octet-stream"),
            (CONTENT_DISPOSITION, "attachment"),
        ],
        bytes,
    )
}

async fn choices(State(shared): State<Shared>) -> Json<Value> {
    Json(json!({"choices": shared.lock().choices, "jobFlags": command::JOB_FLAGS}))
}

async fn choose(State(shared): State<Shared>, Json(choices): Json<Choices>) -> Response {
    change(shared, |workspace| {
        let flags = without_paths(choices.flags);
        // The list of files follows the flags.
        workspace.version += u64::from(flags != workspace.choices.flags);
        workspace.choices = Choices { flags, ..choices };
        Ok(())
    })
    .await
}

async fn upload(
    State(shared): State<Shared>,
    Path((role, name)): Path<(Role, String)>,
    bytes: Bytes,
) -> Response {
    change(shared, move |workspace| {
        workspace.take_file(&name, role, (*bytes).into())
    })
    .await
}

async fn input(State(shared): State<Shared>, Path(name): Path<String>) -> Response {
    let bytes = shared
        .lock()
        .uploads
        .files
        .iter()
        .find(|file| file.name == name)
        .map(|file| file.bytes.to_vec());
    bytes
        .map(attachment)
        .ok_or(StatusCode::NOT_FOUND)
        .into_response()
}

async fn remove(State(shared): State<Shared>, Path(name): Path<String>) {
    shared.lock().uploads.retain(|file| file.name != name);
}

/// The stock is the shop's, and stays for the next job. Offcuts do not, since this job may have cut them.
fn clear(workspace: &mut Workspace) -> anyhow::Result<()> {
    workspace.check_idle()?;
    workspace
        .uploads
        .retain(|file| file.role == Role::Stock && !is_left_over(&file.name));
    (workspace.shown, workspace.undo, workspace.redo) = Default::default();
    workspace.version += 1;
    Ok(())
}

fn add_example(workspace: &mut Workspace) -> anyhow::Result<()> {
    workspace.take_file(
        example::NAME,
        Role::Parts,
        example::list().into_bytes().into(),
    )
}

async fn progress(State(shared): State<Shared>, Path(version): Path<u64>) -> Response {
    work(move || Ok(Json(search::progress(&shared, version)))).await
}

async fn output(State(shared): State<Shared>, Path(name): Path<String>) -> Response {
    work(move || downloads::file(&shared, &name).map(attachment)).await
}

async fn print(State(shared): State<Shared>) -> Response {
    let headers = [
        (CONTENT_TYPE, "application/pdf"),
        (CONTENT_DISPOSITION, "inline; filename=report.pdf"),
    ];
    work(move || Ok((headers, downloads::file(&shared, "report.pdf")?))).await
}

async fn config(State(shared): State<Shared>) -> Response {
    work(move || {
        let (uploads, flags) = {
            let workspace = shared.lock();
            (workspace.uploads.clone(), workspace.choices.flags.clone())
        };
        Ok(attachment(
            command::config(&uploads.request(&flags, &Default::default()).flags).into_bytes(),
        ))
    })
    .await
}
