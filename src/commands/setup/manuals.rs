//! Shell completions and the man page, both drawn from the definition of the arguments.

use crate::commands::Cli;
use crate::context::{Context, Outcome};
use clap::CommandFactory;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};
use grader::Fault;
use std::io;
use std::process::ExitCode;

pub fn completions(shell: clap_complete::Shell, context: &Context) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "mines-sat", &mut script);
    context.print(&String::from_utf8_lossy(&script))?;
    Ok(ExitCode::SUCCESS)
}

pub fn man_page(context: &Context) -> Outcome {
    context.print(&render().map_err(Fault::from)?)?;
    Ok(ExitCode::SUCCESS)
}

/// One page for the whole program, with a section for each command.
fn render() -> io::Result<String> {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let (man, mut page) = (Man::new(program.clone()), Vec::new());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_options_section(&mut page)?;
    let mut pending: Vec<&clap::Command> = program.get_subcommands().collect();
    while !pending.is_empty() {
        let command = pending.remove(0);
        pending.splice(0..0, command.get_subcommands());
        let about = command.get_about().map(ToString::to_string).unwrap_or_default();
        let mut heading = Roff::new();
        heading.control("SH", command.get_bin_name()).text([roman(about)]);
        heading.to_writer(&mut page)?;
        let (man, mut body) = (Man::new(command.clone()), Vec::new());
        man.render_synopsis_section(&mut body)?;
        man.render_options_section(&mut body)?;
        page.extend(String::from_utf8_lossy(&body).replace("\n.SH ", "\n.SS ").bytes());
    }
    let mut ending = Roff::new();
    ending.control("SH", ["EXIT STATUS"]).text([roman(
        "0: done, whatever the marks. 1: check or logic check found the work not all right. \
         2: bad usage or input. 3: a fault of the grader or its environment.",
    )]);
    ending.to_writer(&mut page)?;
    Ok(String::from_utf8_lossy(&page).into_owned())
}
