//! Signals, closed pipes and full disks.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Output, Stdio};

use crate::shop::{OUT, PACK_DOORS, PACK_SHELF, PROGRAM, Run, Shop};

/// Starts a search that never ends, and returns once it has warned of its list, which it does just
/// before searching.
fn endless_search(shop: &Shop) -> Child {
    let arguments =
        "pack doors.csv ./doors.csv --roll 2000 --solver genetic --iterations 100000000000";
    let mut child = shop
        .command(arguments)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    wait_for_message(&mut child, "more than once");
    child
}

fn wait_for_message(child: &mut Child, text: &str) {
    let mut lines = BufReader::new(child.stderr.as_mut().unwrap()).lines();
    assert!(
        lines.any(|line| line.unwrap().contains(text)),
        "it ended without saying {text:?}"
    );
}

fn press_ctrl_c(child: &Child) {
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
}

/// Runs with no room for a file over 2 KB. Unless its signal is ignored, the limit kills the
/// program in mid-write.
fn with_little_room(shop: &Shop, trap: &str, arguments: &str) -> Output {
    let script = format!("{trap} ulimit -c 0; ulimit -f 4; exec \"$0\" {arguments}");
    Command::new("sh")
        .args(["-c", &script, PROGRAM])
        .current_dir(shop.path(""))
        .output()
        .unwrap()
}

#[test]
fn ctrl_c_writes_the_best_plan_so_far() {
    let shop = Shop::new();
    let child = endless_search(&shop);
    press_ctrl_c(&child);
    Run::new(child.wait_with_output().unwrap(), 0)
        .shows(&["6 of 6 placed"])
        .says(&["best plan so far"]);
    shop.run("export cutmap-out/plan.json --out again", 0);
}

#[test]
fn a_second_ctrl_c_ends_at_once() {
    let shop = Shop::new();
    shop.run(PACK_SHELF, 0);
    let earlier = shop.files(OUT);
    // Holding the folder's lock keeps the run from finishing between the two.
    let folder = std::fs::File::open(shop.path(OUT)).unwrap();
    let mut child = endless_search(&shop);
    folder.lock().unwrap();
    press_ctrl_c(&child);
    wait_for_message(&mut child, "Ctrl-C again");
    while child.try_wait().unwrap().is_none() {
        press_ctrl_c(&child);
    }
    Run::new(child.wait_with_output().unwrap(), 130);
    assert!(shop.files(OUT) == earlier);
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let shop = Shop::new();
    let json = format!("{PACK_DOORS} --json");
    let warning = "inspect doors.csv doors.csv";
    for arguments in [
        PACK_DOORS,
        &json,
        warning,
        "inspect doors.csv --json",
        "completions zsh",
        "man",
        "pack --help",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let status = shop
            .command(arguments)
            .stdout(writer.try_clone().unwrap())
            .stderr(writer)
            .status()
            .unwrap();
        assert_eq!(status.code(), Some(0), "{arguments}");
    }
    assert_eq!(shop.plan()["summary"]["sheets"], 3);
}

#[test]
fn a_full_disk_leaves_the_earlier_output_whole() {
    let shop = Shop::new();
    Run::new(with_little_room(&shop, "trap '' XFSZ;", PACK_SHELF), 1);
    assert!(!shop.path(OUT).exists());
    shop.run(PACK_DOORS, 0);
    let earlier = shop.files(OUT);
    Run::new(with_little_room(&shop, "trap '' XFSZ;", PACK_SHELF), 1)
        .says(&["cannot write", "nothing was changed"]);
    assert!(shop.files(OUT) == earlier);
}

#[test]
fn a_kill_while_writing_leaves_the_earlier_output_whole() {
    let shop = Shop::new();
    shop.run(PACK_DOORS, 0);
    let all = shop.files(OUT);
    let visible = shop.visible_files(OUT);
    assert_eq!(
        with_little_room(&shop, "", PACK_SHELF).status.code(),
        None,
        "it was killed"
    );
    assert!(shop.visible_files(OUT) == visible);
    shop.run(PACK_DOORS, 0);
    assert!(shop.files(OUT) == all, "the next run clears up");
}

#[test]
#[cfg(target_os = "linux")]
fn a_kill_while_the_files_change_places_leaves_one_run_whole() {
    let shop = Shop::new();
    let rows: String = (0..100).map(|row| format!("{},400\n", 600 + row)).collect();
    shop.write("many.csv", format!("length,width\n{rows}"));
    shop.write("cutmap-out/notes.txt", "mine");
    let many = "pack many.csv --sheet 1000x500 --iterations 1 --format dxf --quiet";
    let outputs = [PACK_SHELF, many].map(|job| {
        shop.run(job, 0);
        shop.visible_files(OUT)
    });
    // The real folder stands aside, with its hidden workspace, for just as long as its files are
    // moving.
    let moving = shop.path(".cutmap-out.cutmap-swap/.cutmap-work");
    let mut child = shop
        .command(PACK_SHELF)
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    while !moving.exists() && child.try_wait().unwrap().is_none() {}
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(outputs.contains(&shop.visible_files(OUT)));

    shop.run(PACK_SHELF, 0);
    assert!(shop.visible_files(OUT) == outputs[0]);
    assert_eq!(
        shop.names(""),
        [OUT, "doors.csv", "many.csv", "shelf.csv"],
        "the next run clears up"
    );
}

#[test]
fn a_stop_that_arrives_twice_counts_as_one() {
    let shop = Shop::new();
    let child = endless_search(&shop);
    // Two kinds of signal, since the system may merge two of one kind.
    let twice = format!("kill -INT {0}; kill -TERM {0}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &twice])
            .status()
            .unwrap()
            .success()
    );
    Run::new(child.wait_with_output().unwrap(), 0).shows(&["6 of 6 placed"]);
}

#[test]
fn under_nohup_a_hangup_does_not_stop_the_search() {
    let shop = Shop::new();
    // The repeated input gives a warning, which comes once signals are watched.
    let rows: String = (1..=40)
        .map(|row| format!("{},{},2\n", 90 + row * 37 % 200, 60 + row * 53 % 150))
        .collect();
    shop.write("odd.csv", format!("length,width,quantity\n{rows}"));
    let mut command = Command::new("nohup");
    command
        .arg(PROGRAM)
        .args("pack odd.csv odd.csv --roll 701 --iterations 3000 --format json".split(' '));
    command
        .current_dir(shop.path(""))
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    wait_for_message(&mut child, "more than once");
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -HUP {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    let run = Run::new(child.wait_with_output().unwrap(), 0);
    assert!(!run.errors.contains("Stopping"), "{}", run.errors);
}
