//! A running `cutmap serve`, and plain HTTP requests to it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use serde_json::{Value, json};

use crate::shop::Shop;

pub struct Server {
    process: Child,
    pub host: String,
    pub token: String,
}

pub struct Answer {
    pub status: u16,
    pub head: String,
    pub body: Vec<u8>,
}

impl Answer {
    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap_or_else(|_| panic!("{}", self.head))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

impl Server {
    pub fn start(shop: &Shop, inputs: &str) -> Self {
        let mut command = shop.command(format!("serve --no-open --port 0 {inputs}").trim_end());
        let mut process = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let address = BufReader::new(process.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        let (host, token) = address
            .strip_prefix("http://")
            .unwrap()
            .split_once("/?token=")
            .unwrap();
        Self {
            process,
            host: host.to_owned(),
            token: token.to_owned(),
        }
    }

    pub fn send(&self, line: &str, headers: &str, body: &[u8]) -> Answer {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let mut answer = Vec::new();
        let head = format!(
            "{line} HTTP/1.1\r\nConnection: close\r\nContent-Length: {}\r\n{headers}\r\n\r\n",
            body.len()
        );
        // A server that refuses may hang up before it has read all.
        let _ = stream.write_all(&[head.as_bytes(), body].concat());
        let _ = stream.read_to_end(&mut answer);
        let end = answer
            .windows(4)
            .position(|window| window == b"\r\n\r\n")
            .unwrap();
        let head = String::from_utf8_lossy(&answer[..end]).into_owned();
        Answer {
            status: head[9..12].parse().unwrap(),
            head,
            body: answer[end + 4..].to_vec(),
        }
    }

    pub fn call(&self, line: &str, body: impl AsRef<[u8]>) -> Answer {
        self.send(
            line,
            &format!(
                "Host: {}\r\nX-Token: {}\r\nContent-Type: application/json",
                self.host, self.token
            ),
            body.as_ref(),
        )
    }

    pub fn job(&self) -> Value {
        self.call("GET /api/job", "").json()
    }

    /// Sends a request that names the job's current revision.
    pub fn at_revision(&self, path: &str, mut request: Value) -> Answer {
        request["revision"] = self.job()["revision"].clone();
        self.call(&format!("POST /api/{path}"), request.to_string())
    }

    pub fn edit(&self, edit: Value) -> Answer {
        self.at_revision("edit", json!({"edits": [edit]}))
    }

    /// Takes these flags in place of all the settings and the stock.
    pub fn choose(&self, flags: &[(&str, &str)]) {
        let shop = json!({"flags": [], "stock": []});
        assert_eq!(
            self.edit(json!({"kind": "restoreShop", "shop": shop}))
                .status,
            200
        );
        for (name, value) in flags {
            assert_eq!(self.set(name, value).status, 200);
        }
    }

    pub fn set(&self, name: &str, value: &str) -> Answer {
        self.edit(json!({"kind": "setSetting", "name": name, "values": [value]}))
    }

    pub fn upload(&self, path: &str, bytes: impl AsRef<[u8]>) -> Answer {
        let bytes = bytes.as_ref();
        let file = json!({"path": path, "size": bytes.len(), "replaces": true});
        let request = json!({"revision": self.job()["revision"], "role": "parts", "files": [file]});
        self.call(
            "POST /api/files",
            [format!("{request}\n").as_bytes(), bytes].concat(),
        )
    }

    pub fn pack(&self) -> u16 {
        self.at_revision("pack", json!({})).status
    }

    /// Waits for the search to end.
    pub fn result(&self) -> Value {
        loop {
            let progress = self
                .call(&format!("GET /api/progress/{}", u32::MAX), "")
                .json();
            if progress["search"].is_null() {
                return progress;
            }
            std::thread::sleep(std::time::Duration::from_millis(10));
        }
    }
}
