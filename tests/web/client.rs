//! A desk that the test serves on loopback, and just enough HTTP to say exactly what a request has in it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};
use std::time::Duration;

use crate::support::Desk;

pub struct Served {
    child: Child,
    /// `127.0.0.1:port`.
    pub host: String,
    pub token: String,
}

pub struct Reply {
    pub status: u16,
    head: String,
    pub body: String,
}

impl Served {
    /// On the LDT of the clean notice.
    pub fn start(desk: &Desk) -> Self {
        std::fs::create_dir_all(desk.path("tmp")).unwrap();
        let mut command = desk.command("serve --no-open --date 2021-05-11");
        command.env("TMPDIR", desk.path("tmp"));
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut address = String::new();
        BufReader::new(child.stdout.take().unwrap())
            .read_line(&mut address)
            .unwrap();
        let parts: Vec<&str> = address.split('/').collect();
        Self {
            host: parts[2].to_owned(),
            token: parts[3].to_owned(),
            child,
        }
    }

    /// `line` is the method and the whole path. A header that is given takes the place of the usual one.
    pub fn send(&self, line: &str, headers: &[(&str, &str)], body: &[u8]) -> Reply {
        let length = body.len().to_string();
        let usual = [
            ("Host", &*self.host),
            ("Content-Length", &length),
            ("Connection", "close"),
        ];
        let usual = usual
            .iter()
            .filter(|(name, _)| headers.iter().all(|it| it.0 != *name));
        let mut request = format!("{line} HTTP/1.1\r\n");
        for (name, value) in usual.chain(headers) {
            request += &format!("{name}: {value}\r\n");
        }
        let mut stream = TcpStream::connect(&self.host).unwrap();
        stream
            .set_read_timeout(Some(Duration::from_secs(120)))
            .unwrap();
        // A refusal may come, and the connection close, before all has been sent.
        let _ = stream.write_all(&[request.as_bytes(), b"\r\n", body].concat());
        let mut reply = Vec::new();
        let _ = stream.read_to_end(&mut reply);
        let reply = String::from_utf8_lossy(&reply);
        let (head, body) = reply.split_once("\r\n\r\n").unwrap();
        Reply {
            status: head[9..12].parse().unwrap(),
            head: head.to_owned(),
            body: body.to_owned(),
        }
    }

    pub fn get(&self, page: &str) -> Reply {
        self.send(&format!("GET /{}/{page}", self.token), &[], b"")
    }

    /// Follows any redirect, as a browser would.
    pub fn post(&self, page: &str, form: &str) -> Reply {
        self.follow(self.send(
            &format!("POST /{}/{page}", self.token),
            &[],
            form.as_bytes(),
        ))
    }

    /// Each file is its field, its name and its bytes.
    pub fn upload(&self, page: &str, files: &[(&str, &str, &[u8])]) -> Reply {
        let mut body = Vec::new();
        for (field, name, bytes) in files {
            let head = format!(
                "--cut\r\nContent-Disposition: form-data; name=\"{field}\"; filename=\"{name}\"\r\n\r\n"
            );
            body.extend([head.as_bytes(), bytes, b"\r\n"].concat());
        }
        body.extend(b"--cut--\r\n");
        let kind = ("Content-Type", "multipart/form-data; boundary=cut");
        self.follow(self.send(&format!("POST /{}/{page}", self.token), &[kind], &body))
    }

    fn follow(&self, reply: Reply) -> Reply {
        match reply.header("location") {
            "" => reply,
            page => self.get(page),
        }
    }

    #[cfg(unix)]
    pub fn interrupt(mut self) -> Option<i32> {
        let mut kill = std::process::Command::new("sh");
        kill.args(["-c", &format!("kill -INT {}", self.child.id())])
            .status()
            .unwrap();
        self.child.wait().unwrap().code()
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

impl Reply {
    /// Empty if it has none.
    pub fn header(&self, name: &str) -> &str {
        let value = self
            .head
            .lines()
            .find_map(|line| line.strip_prefix(name)?.strip_prefix(": "));
        value.unwrap_or_default()
    }

    #[track_caller]
    pub fn is(self, status: u16) -> Self {
        assert_eq!(self.status, status, "{}", self.body);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        let words = Vec::from_iter(self.body.split_whitespace()).join(" ");
        assert!(words.contains(text), "no {text:?} in:\n{}", self.body);
        self
    }

    /// The rest of the first attribute's value that starts so.
    #[track_caller]
    pub fn after(&self, start: &str) -> String {
        let (_, rest) = self
            .body
            .split_once(start)
            .unwrap_or_else(|| panic!("no {start:?} in:\n{}", self.body));
        rest.split('"').next().unwrap().replace("&#38;", "&")
    }

    #[track_caller]
    pub fn value_of(&self, field: &str) -> String {
        self.after(&format!("name=\"{field}\" value=\""))
    }
}
