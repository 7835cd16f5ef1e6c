//! The commands that describe the program itself: `explain`, `schema` and `completions`.

use std::io::Write;

use clap_complete::Shell;

use super::console::Stdout;
use super::exit::{Ending, Exit};
use super::options::one_of;
use crate::domain::model::{Record, Rule};
use crate::output::rules;

/// Explain a rule, or list them all
#[derive(clap::Args)]
#[command(after_help = "Example:\n  jse-notices explain strike-mismatch")]
pub(super) struct ExplainArgs {
    /// The rule's name
    #[arg(value_parser = one_of(Rule::ALL, Rule::name), hide_possible_values = true)]
    rule: Option<Rule>,
    /// Print every rule in full, as a Markdown page
    #[arg(long, conflicts_with = "rule")]
    markdown: bool,
}

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(jse-notices completions bash)")]
pub(super) struct CompletionsArgs {
    /// The shell
    shell: Shell,
}

pub(super) fn explain(args: &ExplainArgs, out: &mut Stdout) -> Ending {
    let text = if args.markdown {
        rules::page()
    } else {
        args.rule.map_or_else(rules::index, rules::text)
    };
    out.write_all(text.as_bytes())?;
    Ok(Exit::Done)
}

pub(super) fn schema(out: &mut Stdout) -> Ending {
    writeln!(out, "{:#}", schemars::schema_for!(Record).as_value())?;
    Ok(Exit::Done)
}

pub(super) fn completions(
    args: &CompletionsArgs,
    mut program: clap::Command,
    out: &mut Stdout,
) -> Ending {
    // The generator panics if its writer fails.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut program, "jse-notices", &mut script);
    // For bash it spells our hyphen in two ways, and then no subcommand's options would complete.
    out.write_all(
        String::from_utf8_lossy(&script)
            .replace("jse__subcmd__notices", "jse__notices")
            .as_bytes(),
    )?;
    Ok(Exit::Done)
}
