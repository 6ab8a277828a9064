//! Installs the outside programs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// Each Debian package, with a shell command that succeeds where it or its like is installed.
const PACKAGES: [(&str, &str); 7] = [
    ("python3-venv", "python3 -c 'import ensurepip, venv'"),
    ("dxf2gcode", "command -v dxf2gcode"),
    ("chromium", "command -v chromium"),
    ("poppler-utils", "command -v pdfinfo"),
    ("zbar-tools", "command -v zbarimg"),
    (
        "fonts-liberation",
        "fc-list | grep -qiE 'Liberation Sans|Arial'",
    ),
    ("fonts-noto-cjk", "fc-list :lang=ja:lang=ko | grep -q ."),
];
const PYTHON_PACKAGES: [&str; 2] = ["ezdxf>=1.4,<2", "shapely>=2,<3"];

/// Installs what is missing, and returns a Python that has the libraries.
pub fn install(work: &Path) -> Result<PathBuf> {
    let missing: Vec<_> = PACKAGES
        .iter()
        .filter(|(_, probe)| !holds(probe))
        .map(|&(package, _)| package)
        .collect();
    if !missing.is_empty() {
        ensure!(
            holds(r#"[ "$(id -u)" = 0 ] && command -v apt-get"#),
            "some programs are missing; on Debian, run `sudo apt-get install {}` and try again",
            missing.join(" ")
        );
        run(Command::new("apt-get").args(["update", "-qq"]))?;
        let install = ["install", "-qq", "--yes"];
        run(Command::new("apt-get")
            .args(install)
            .args(&missing)
            .env("DEBIAN_FRONTEND", "noninteractive"))?;
    }

    let environment = work.join("venv");
    let python = environment.join("bin/python");
    let receipt = environment.join("installed.txt");
    if !python.exists() || fs::read_to_string(&receipt).ok() != Some(PYTHON_PACKAGES.join("\n")) {
        run(Command::new("python3")
            .args(["-m", "venv", "--clear"])
            .arg(&environment))?;
        let install = [
            "-m",
            "pip",
            "install",
            "--quiet",
            "--no-compile",
            "--disable-pip-version-check",
        ];
        run(Command::new(&python).args(install).args(PYTHON_PACKAGES))?;
        fs::write(receipt, PYTHON_PACKAGES.join("\n"))?;
    }
    Ok(python)
}

fn holds(probe: &str) -> bool {
    Command::new("sh")
        .args(["-c", probe])
        .output()
        .is_ok_and(|output| output.status.success())
}

pub fn run(command: &mut Command) -> Result<()> {
    let status = command
        .status()
        .with_context(|| format!("cannot start {command:?}"))?;
    ensure!(status.success(), "{command:?} failed: {status}");
    Ok(())
}
