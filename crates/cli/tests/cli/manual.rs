use std::fs;

use crate::shop::{Shop, project_file};

const COMMANDS: [&str; 8] = [
    "",
    "pack ",
    "serve ",
    "improve ",
    "inspect ",
    "export ",
    "completions ",
    "man ",
];

#[test]
fn short_help_fits_one_screen() {
    let shop = Shop::new();
    for command in COMMANDS {
        let help = shop.run(&format!("{command}-h"), 0).out;
        assert!(
            help.lines().count() <= 24 && help.lines().all(|line| line.chars().count() <= 80),
            "{help}"
        );
    }
}

#[test]
fn long_help_ends_with_examples() {
    let shop = Shop::new();
    for command in COMMANDS {
        let help = shop.run(&format!("{command}--help"), 0).out;
        let (_, last_block) = help.trim_end().rsplit_once("\n\n").unwrap();
        assert!(last_block.starts_with("Examples:\n  cutmap "), "{help}");
    }
    shop.run("pack --help", 0)
        .shows(&["Genetic algorithm (with --solver genetic): --population"]);
}

#[test]
fn the_examples_are_valid_usage() {
    let shop = Shop::new();
    let reference = shop.run("man --markdown", 0).out;
    let examples = reference
        .lines()
        .filter_map(|line| line.strip_prefix("cutmap "));
    let examples: Vec<_> = examples
        .filter(|example| !example.contains(['<', '>', '[']) && *example != "serve")
        .collect();
    assert!(examples.len() > 10);
    for example in examples {
        // None of their files is here, and that is the only complaint.
        shop.run(example, 1).says(&["o such file"]);
    }
}

#[test]
fn completions_and_the_manual_page_know_the_flags() {
    let shop = Shop::new();
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        shop.run(&format!("completions {shell}"), 0)
            .shows(&["first-cut", "preview"]);
    }
    shop.run("man", 0).shows(&[
        ".TH cutmap 1",
        "CUTMAP PACK",
        "\\-\\-first\\-cut",
        "\\-\\-preview",
        "The largest gap",
        "EXIT CODES",
    ]);
}

#[test]
fn the_reference_is_fresh() {
    let committed = fs::read_to_string(project_file("docs/command-line.md"))
        .unwrap()
        .replace("\r\n", "\n");
    let generated = Shop::new().run("man --markdown", 0).out;
    assert!(
        committed == generated,
        "run `cargo run -- man --markdown > docs/command-line.md`"
    );
}

#[test]
fn the_example_config_works() {
    let page = fs::read_to_string(project_file("docs/configuration.md")).unwrap();
    let shop = Shop::new();
    shop.write(
        "cutmap.toml",
        page.split("```toml")
            .nth(1)
            .unwrap()
            .split("```")
            .next()
            .unwrap(),
    );
    shop.run("pack shelf.csv --iterations 5", 0)
        .shows(&["Config cutmap.toml", "Saw"]);
}
