//! The page: a local server in front of an open job, and the script that shows what it answers.
//!
//! One server holds one job, in memory, so a reload finds it as it was.

mod assets;
mod guard;
mod routes;

use std::net::TcpListener;
use std::sync::Arc;

use anyhow::anyhow;
use axum::middleware;

use cutmap::OpenJob;

use guard::Guard;

/// More requests than this wait for their turn.
const WORKERS: usize = 6;
/// The stack size of a main thread, on which the readers' limits on nesting were tried.
const STACK_BYTES: usize = 8 << 20;

pub struct Server {
    listener: TcpListener,
    guard: Arc<Guard>,
    job: OpenJob,
}

impl Server {
    pub fn new(listener: TcpListener, job: OpenJob) -> anyhow::Result<Self> {
        let mut secret = [0; 16];
        getrandom::fill(&mut secret)
            .map_err(|error| anyhow!("the system gives no random numbers: {error}"))?;
        let token = secret.iter().map(|byte| format!("{byte:02x}")).collect();
        Ok(Self {
            guard: Arc::new(Guard {
                port: listener.local_addr()?.port(),
                token,
            }),
            listener,
            job,
        })
    }

    pub fn address(&self) -> String {
        format!(
            "http://127.0.0.1:{}/?token={}",
            self.guard.port, self.guard.token
        )
    }

    /// Serves until the program is ended.
    pub fn run(self) -> std::io::Result<()> {
        let router = routes::router(self.job).merge(assets::router());
        let router = router.layer(middleware::from_fn_with_state(self.guard, guard::check));
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        runtime
            .enable_all()
            .max_blocking_threads(WORKERS)
            .thread_stack_size(STACK_BYTES);
        self.listener.set_nonblocking(true)?;
        runtime.build()?.block_on(async {
            axum::serve(tokio::net::TcpListener::from_std(self.listener)?, router).await
        })
    }
}
