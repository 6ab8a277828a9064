//! Keeps other sites and other users of this computer out.

use std::sync::Arc;

use axum::extract::{Request, State};
use axum::http::StatusCode;
use axum::http::header::{self, HeaderName, HeaderValue};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
                      base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

pub struct Guard {
    pub port: u16,
    pub token: String,
}

impl Guard {
    /// Whether a request names this server as its host. A foreign site could reach it under another
    /// name that resolves to this computer.
    fn is_own_host(&self, host: &str) -> bool {
        let (name, port) = host.rsplit_once(':').unwrap_or((host, "80"));
        ["127.0.0.1", "localhost"].contains(&name) && port.parse() == Ok(self.port)
    }

    /// Compares with the token. It takes the same time wherever the texts differ, so that timing
    /// gives nothing away.
    fn is_token(&self, given: &str) -> bool {
        let difference = given
            .bytes()
            .zip(self.token.bytes())
            .fold(0, |sum, (given, own)| sum | (given ^ own));
        given.len() == self.token.len() && difference == 0
    }

    fn refusal(&self, request: &Request) -> Option<&'static str> {
        let values = |name| {
            request
                .headers()
                .get_all(name)
                .into_iter()
                .map(|value| value.to_str().unwrap_or_default())
        };
        let is_own_origin = |origin: &str| {
            origin
                .strip_prefix("http://")
                .is_some_and(|host| self.is_own_host(host))
        };
        if values("host").next().is_none()
            || !values("host").all(|host| self.is_own_host(host))
            || !values("origin").all(is_own_origin)
        {
            return Some("cutmap answers only its own page");
        }
        // A download is a plain link, which can carry the token only in its address.
        let in_query = request
            .uri()
            .query()
            .into_iter()
            .flat_map(|query| query.split('&'))
            .filter_map(|pair| pair.strip_prefix("token="));
        let has_token = values("x-token")
            .chain(in_query)
            .any(|given| self.is_token(given));
        (request.uri().path().starts_with("/api/") && !has_token)
            .then_some("open the address that cutmap printed, with its token")
    }
}

pub async fn check(State(guard): State<Arc<Guard>>, request: Request, next: Next) -> Response {
    let mut response = match guard.refusal(&request) {
        Some(cause) => (StatusCode::FORBIDDEN, cause).into_response(),
        None => next.run(request).await,
    };
    // Browsers show a PDF in a viewer of their own, which the policy would block.
    let is_pdf = response
        .headers()
        .get(header::CONTENT_TYPE)
        .is_some_and(|kind| kind == "application/pdf");
    let headers = [
        (
            header::CONTENT_SECURITY_POLICY,
            if is_pdf {
                "frame-ancestors 'none'"
            } else {
                POLICY
            },
        ),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "same-origin"),
        (header::CACHE_CONTROL, "no-store"),
        (
            HeaderName::from_static("cross-origin-resource-policy"),
            "same-origin",
        ),
    ];
    response
        .headers_mut()
        .extend(headers.map(|(name, value)| (name, HeaderValue::from_static(value))));
    response
}
