//! The report in headless Chromium, driven by the DevTools protocol over a pipe.
#![cfg(unix)]

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

use crate::hostile;
use crate::support::{LUA, Scratch, llano, textbook};

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
    --disable-component-update --disable-sync --remote-debugging-pipe --window-size=1200,900";

struct Browser {
    process: Child,
    messages: Receiver<Value>,
    events: Vec<Value>,
    session: Option<Value>,
    calls: u64,
}

impl Browser {
    fn start(scratch: &Scratch) -> Self {
        let path = std::env::var_os("PATH").unwrap_or_default();
        let mut candidates = std::env::split_paths(&path)
            .flat_map(|folder| ["chromium", "chromium-browser"].map(|name| folder.join(name)));
        let chromium = candidates
            .find(|path| path.is_file())
            .expect("this test needs chromium on PATH");
        let is_root = scratch.0.path().metadata().unwrap().uid() == 0;
        // The protocol runs on descriptors 3 and 4, which a shell can set up without unsafe code.
        let mut process = Command::new("sh")
            .args([
                "-c",
                r#"exec "$0" "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#,
            ])
            .arg(chromium)
            .args(FLAGS.split(' '))
            .args(is_root.then_some("--no-sandbox"))
            .arg(format!("--user-data-dir={}", scratch.path("profile")))
            .arg("about:blank")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (sender, messages) = channel();
        let mut replies = BufReader::new(process.stdout.take().unwrap())
            .split(0)
            .map_while(Result::ok);
        std::thread::spawn(move || {
            replies.try_for_each(|reply| sender.send(serde_json::from_slice(&reply).unwrap()).ok())
        });
        let mut browser = Self {
            process,
            messages,
            events: Vec::new(),
            session: None,
            calls: 0,
        };
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let attached = browser.call(
            "Target.attachToTarget",
            json!({"targetId": target["targetId"], "flatten": true}),
        );
        browser.session = Some(attached["sessionId"].clone());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser
    }

    fn receive(&self) -> Value {
        self.messages
            .recv_timeout(Duration::from_secs(60))
            .expect("chromium does not answer")
    }

    fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.calls += 1;
        let mut request = json!({"id": self.calls, "method": method, "params": parameters});
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        self.process
            .stdin
            .as_mut()
            .unwrap()
            .write_all(format!("{request}\0").as_bytes())
            .unwrap();
        loop {
            let message = self.receive();
            if message["id"] == self.calls {
                assert!(message["error"].is_null(), "{message}");
                return message["result"].clone();
            }
            self.events.push(message);
        }
    }

    fn open(&mut self, path: &str) {
        self.events.clear();
        self.call("Page.navigate", json!({"url": format!("file://{path}")}));
        while !self
            .events
            .iter()
            .any(|event| event["method"] == "Page.loadEventFired")
        {
            self.events.push(self.receive());
        }
    }

    fn value(&mut self, expression: &str) -> Value {
        let reply = self.call(
            "Runtime.evaluate",
            json!({"expression": expression, "returnByValue": true}),
        );
        assert!(reply["exceptionDetails"].is_null(), "{reply}");
        reply["result"]["value"].clone()
    }

    /// A key, with `Shift+` before it or not.
    fn press(&mut self, chord: &str, times: usize) {
        let (key, modifiers) = chord
            .strip_prefix("Shift+")
            .map_or((chord, 0), |key| (key, 8));
        for kind in ["keyDown", "keyUp"].repeat(times) {
            self.call(
                "Input.dispatchKeyEvent",
                json!({"type": kind, "key": key, "modifiers": modifiers}),
            );
        }
    }

    /// The stack, the action, and the row, column and content of the lit cell.
    fn step(&mut self) -> Value {
        self.value(
            "{ const text = (query) => [...document.querySelectorAll(query)].map((node) => node.textContent).join(' ');
               ['#stack .chip', '#action', 'tbody .aimed, .lit', 'thead .aimed'].map(text).join(' | ') }",
        )
    }

    fn assert_is_quiet_and_whole(&mut self) {
        let broken_links = "[...document.querySelectorAll('a')].map((link) => link.getAttribute('href') ?? link.getAttribute('xlink:href'))
            .filter((target) => !document.getElementById(target.slice(1)))";
        assert_eq!(self.value(broken_links), json!([]));
        assert_eq!(
            self.value("document.documentElement.scrollWidth <= innerWidth"),
            true
        );
        let mut requests = Vec::new();
        for event in &self.events {
            match event["method"].as_str().unwrap() {
                "Network.requestWillBeSent" => {
                    requests.push(event["params"]["request"]["url"].as_str().unwrap())
                }
                "Runtime.exceptionThrown" | "Runtime.consoleAPICalled" | "Log.entryAdded" => {
                    panic!("{event}")
                }
                _ => {}
            }
        }
        requests.retain(|url| !url.starts_with("data:"));
        assert!(
            matches!(requests[..], [page] if page.starts_with("file://")),
            "{requests:?}"
        );
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Chromium ends its own processes when its pipe closes.
        drop(self.process.stdin.take());
        while self.messages.recv_timeout(Duration::from_secs(10)).is_ok() {}
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[test]
#[ignore = "needs chromium"]
fn the_report_works_in_a_browser() {
    let scratch = Scratch::new();
    let mut browser = Browser::start(&scratch);
    let report = |name: &str, grammar: &str, text: &str| {
        scratch.file(name, llano(&["report", grammar, "--text", text]).out)
    };

    browser.open(&report("toy.html", &textbook("factored"), "num * num"));
    for (key, times, state) in [
        ("ArrowLeft", 1, "E $ | E → T X | E T X | num"),
        ("ArrowRight", 1, "T X $ | T → num Y | T num Y | num"),
        ("ArrowRight", 1, "num Y X $ | match num |  | "),
        ("Shift+ArrowRight", 3, "Y X $ | Y → ε | Y ε | $"),
        ("ArrowLeft", 4, "Y X $ | Y → * T | Y * T | *"),
        ("ArrowRight", 20, "$ | accept |  | "),
    ] {
        browser.press(key, times);
        assert_eq!(browser.step(), state);
    }
    browser.assert_is_quiet_and_whole();
    let backgrounds = ["light", "dark"].map(|scheme| {
        browser.call(
            "Emulation.setEmulatedMedia",
            json!({"features": [{"name": "prefers-color-scheme", "value": scheme}]}),
        );
        browser.value("getComputedStyle(document.body).backgroundColor")
    });
    assert_ne!(backgrounds[0], backgrounds[1]);

    browser.open(&report("lua.html", LUA, "return 1 or 2"));
    browser.value("document.getElementById('table').scrollIntoView()");
    browser.press("Shift+ArrowRight", 2);
    let is_in_sight = "{ const cell = document.querySelector('.lit'), { x, y, width, height } = cell.getBoundingClientRect();
        document.elementFromPoint(x + width / 2, y + height / 2) === cell }";
    assert_eq!(browser.value(is_in_sight), true);
    browser.assert_is_quiet_and_whole();

    browser.open(&report(
        "hostile.html",
        &scratch.grammar(hostile::GRAMMAR),
        hostile::INPUT,
    ));
    assert_eq!(
        browser.value("document.querySelectorAll('img, b').length"),
        0
    );
    assert_eq!(
        browser.value("document.querySelector('#input .next').textContent"),
        "</script><img>"
    );
    browser.assert_is_quiet_and_whole();

    for (name, text) in [("operators", "id + id * id"), ("factored", "num ?")] {
        browser.open(&report(&format!("{name}.html"), &textbook(name), text));
        assert_eq!(
            browser.value("document.querySelectorAll('pre.error').length"),
            1
        );
        browser.assert_is_quiet_and_whole();
    }
}
