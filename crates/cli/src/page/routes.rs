//! The addresses under `/api`. They only carry the open job's requests and replies, serve only the
//! page, and are no part of the compatibility promise.

use anyhow::{Context, anyhow};
use axum::body::Bytes;
use axum::extract::{DefaultBodyLimit, Path, State};
use axum::http::StatusCode;
use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router};
use cutmap::open_job::Outdated;
use cutmap::open_job::replies::ProblemView;
use cutmap::open_job::requests::{EditRequest, FilesRequest, MoveRequest, StepRequest};
use cutmap::{MAX_BYTES, OpenJob, SourceId};

/// Room for a table of some ten thousand typed rows, or for the text of a long list.
const MAX_EDIT_BYTES: usize = 32_000_000;
/// Room for the names of the files, before their bytes.
const MAX_HEADER_BYTES: usize = 3_000_000;

pub fn router(job: OpenJob) -> Router {
    Router::new()
        .route("/api/job", get(view))
        .route(
            "/api/edit",
            post(edit).layer(DefaultBodyLimit::max(MAX_EDIT_BYTES)),
        )
        .route(
            "/api/files",
            post(upload).layer(DefaultBodyLimit::max(MAX_HEADER_BYTES + MAX_BYTES)),
        )
        .route("/api/undo", post(undo))
        .route("/api/redo", post(redo))
        .route("/api/pack", post(pack))
        .route("/api/improve", post(improve))
        .route("/api/stop", post(stop))
        .route("/api/progress/{version}", get(progress))
        .route("/api/move", post(move_piece))
        .route("/api/source/{id}", get(source))
        .route("/api/output/{name}", get(output))
        .route("/api/cut-maps.zip", get(archive))
        .route("/api/print", get(print))
        .route("/api/job.cutmap", get(job_file))
        .route("/api/cutmap.toml", get(config))
        .with_state(job)
}

/// Does slow work beside the server's own thread. Neither an error nor a panic reaches further than
/// its answer.
async fn work<T: IntoResponse>(
    job: OpenJob,
    task: impl FnOnce(&OpenJob) -> anyhow::Result<T> + Send + 'static,
) -> Response {
    let refusal = |job: &OpenJob, status, error| {
        (status, Json(ProblemView::of_error(&error, &job.document()))).into_response()
    };
    let working = job.clone();
    let answer = tokio::task::spawn_blocking(move || match task(&working) {
        Ok(reply) => reply.into_response(),
        Err(error) if error.is::<Outdated>() => refusal(&working, StatusCode::CONFLICT, error),
        Err(error) => refusal(&working, StatusCode::UNPROCESSABLE_ENTITY, error),
    });
    answer.await.unwrap_or_else(|_| {
        let bug = anyhow!("that failed; this is a bug in cutmap");
        refusal(&job, StatusCode::INTERNAL_SERVER_ERROR, bug)
    })
}

/// Changes the job, and answers with the job as it then is.
async fn change(
    job: OpenJob,
    task: impl FnOnce(&OpenJob) -> anyhow::Result<()> + Send + 'static,
) -> Response {
    work(job, |job| task(job).and_then(|()| job.view()).map(Json)).await
}

/// A browser saves it under the last name of its address, and never shows it as a page of this
/// site.
fn attachment(bytes: Vec<u8>) -> impl IntoResponse {
    (
        [
            (CONTENT_TYPE, "application/octet-stream"),
            (CONTENT_DISPOSITION, "attachment"),
        ],
        bytes,
    )
}

async fn view(State(job): State<OpenJob>) -> Response {
    work(job, |job| job.view().map(Json)).await
}

async fn edit(State(job): State<OpenJob>, Json(request): Json<EditRequest>) -> Response {
    change(job, move |job| job.edit(&request)).await
}

/// The body is the request as one line of JSON, and then the bytes of its files.
async fn upload(State(job): State<OpenJob>, body: Bytes) -> Response {
    change(job, move |job| {
        let end = body.iter().position(|&byte| byte == b'\n');
        let (request, bytes) = body.split_at(end.context("the files have no header")? + 1);
        job.upload(&serde_json::from_slice::<FilesRequest>(request)?, bytes)
    })
    .await
}

async fn undo(State(job): State<OpenJob>, Json(request): Json<StepRequest>) -> Response {
    change(job, move |job| job.undo(request.revision)).await
}

async fn redo(State(job): State<OpenJob>, Json(request): Json<StepRequest>) -> Response {
    change(job, move |job| job.redo(request.revision)).await
}

async fn pack(State(job): State<OpenJob>, Json(request): Json<StepRequest>) -> Response {
    work(job, move |job| job.pack(request.revision)).await
}

async fn improve(State(job): State<OpenJob>) -> Response {
    work(job, OpenJob::improve).await
}

async fn stop(State(job): State<OpenJob>) {
    job.stop();
}

async fn progress(State(job): State<OpenJob>, Path(version): Path<u64>) -> Response {
    work(job, move |job| job.progress(version).map(Json)).await
}

async fn move_piece(State(job): State<OpenJob>, Json(request): Json<MoveRequest>) -> Response {
    work(job, move |job| job.move_piece(&request).map(Json)).await
}

async fn source(State(job): State<OpenJob>, Path(id): Path<SourceId>) -> Response {
    work(job, move |job| {
        let bytes = job
            .document()
            .source(id)
            .and_then(|source| source.bytes.clone());
        Ok(bytes
            .map(|bytes| attachment(bytes.to_vec()))
            .ok_or(StatusCode::NOT_FOUND))
    })
    .await
}

async fn output(State(job): State<OpenJob>, Path(name): Path<String>) -> Response {
    work(job, move |job| job.output(&name).map(attachment)).await
}

async fn archive(State(job): State<OpenJob>) -> Response {
    work(job, |job| job.archive().map(attachment)).await
}

async fn print(State(job): State<OpenJob>) -> Response {
    let headers = [
        (CONTENT_TYPE, "application/pdf"),
        (CONTENT_DISPOSITION, "inline; filename=report.pdf"),
    ];
    work(job, move |job| Ok((headers, job.output("report.pdf")?))).await
}

async fn job_file(State(job): State<OpenJob>) -> Response {
    work(job, |job| job.job_file().map(attachment)).await
}

async fn config(State(job): State<OpenJob>) -> Response {
    work(job, |job| {
        Ok(attachment(job.document().config_text().into_bytes()))
    })
    .await
}
