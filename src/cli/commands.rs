//! Each command: build its request, ask, print.

use super::setup::Setup;
use super::{evidence, manual};
use crate::command::args::{Cli, Command, Moment};
use crate::command::requests::CHANGES_IN_A_PAGE;
use crate::discover::Focus;
use crate::error::{Code, Error, Result};
use crate::investigate::activity::{self, Criteria};
use crate::investigate::follow::Follower;
use crate::investigate::{
    Answer, Session, check, decisions, doctor, durations, entity, init, restore, snapshot, sources, trace,
};
use crate::model::Change;
use crate::output::answers::{change, state::Blame};
use crate::output::{self, Block, Format, Printable, json, text};
use std::io::{IsTerminal, Write};
use std::time::Duration;

pub fn run(cli: Cli) -> Result<u8> {
    if cli.command.is_some() && (cli.entity.is_some() || cli.record.is_some()) {
        return Err(Error::usage(
            "--entity and --record go without a command",
            "Give the entity after the command, as in `histui timeline case:123`.",
        ));
    }
    match &cli.command {
        Some(Command::Completions { shell }) => return manual::completions(*shell).map(|()| 0),
        Some(Command::Man { into }) => return manual::man(into.as_deref()).map(|()| 0),
        _ => {}
    }
    let mut setup = Setup::new(cli.global.clone())?;
    let interactive = std::io::stdout().is_terminal() && cli.global.format.is_none();
    let wants_state = cli.as_of.is_some() || cli.known_at.is_some();
    if cli.command.is_none() && !wants_state && interactive {
        return start_tui(setup, cli).map(|()| 0);
    }
    setup.cancel_on_signals();
    match (cli.command, &cli.entity) {
        (Some(command), _) => run_command(&mut setup, command),
        (None, None) => {
            Err(Error::usage("the TUI needs a terminal", "Give a command, such as `histui sources`, or see --help."))
        }
        (None, Some(typed)) if !wants_state => {
            answer(&mut setup, Focus::on([typed]), |session| entity::timeline(session, typed, &Default::default()))
        }
        (None, Some(typed)) => {
            let (at, known_at) = setup.clock().moment(&Moment { as_of: cli.as_of, known_at: cli.known_at })?;
            match cli.restore_sql {
                true => {
                    answer(&mut setup, Focus::on([typed]), |session| restore::restore(session, typed, at, known_at))
                }
                false => answer(&mut setup, Focus::on([typed]), |session| entity::as_of(session, typed, at, known_at)),
            }
        }
    }
}

fn start_tui(mut setup: Setup, cli: Cli) -> Result<()> {
    let (theme, global) = (setup.theme()?, setup.global.clone());
    let keys = crate::tui::Keymap::new(&setup.config)?;
    let (investigator, dossier) = setup.investigator()?;
    let path = |flag: &str, path: &Option<std::path::PathBuf>| {
        path.as_ref().map(|path| (flag.to_owned(), Some(path.display().to_string())))
    };
    let named = [
        ("-d", global.dbname.as_deref().map(crate::connect::without_password)),
        ("--role", global.role),
        ("--tenant", global.tenant),
        ("--capture", global.capture.map(|n| n.to_string())),
    ];
    let named = named.into_iter().filter(|(_, value)| value.is_some()).map(|(flag, value)| (flag.to_owned(), value));
    let flags = [("--demo", global.demo), ("--reveal", global.reveal)]
        .into_iter()
        .filter(|(_, set)| *set)
        .map(|(flag, _)| (flag.to_owned(), None));
    let options =
        flags.chain(path("--evidence", &global.evidence)).chain(path("--config", &global.config)).chain(named);
    let command = options.flat_map(|(flag, value)| [Some(flag), value]).flatten().collect();
    let may_ask_password = !global.no_password;
    crate::tui::run(crate::tui::Launch {
        investigator,
        dossier,
        entity: cli.entity,
        record: cli.record,
        view: setup.printer.view,
        theme,
        keys,
        command,
        may_ask_password,
    })
}

fn answer<T: Printable>(
    setup: &mut Setup,
    focus: Focus,
    question: impl FnMut(&mut Session) -> Result<T>,
) -> Result<u8> {
    judged(setup, focus, question, |_| false)
}

fn judged<T: Printable>(
    setup: &mut Setup,
    focus: Focus,
    question: impl FnMut(&mut Session) -> Result<T>,
    fails: fn(&T) -> bool,
) -> Result<u8> {
    let answer = setup.ask(&focus, question)?;
    let exit = u8::from(fails(&answer.value));
    // A gate's verdict stands even where the reader stopped reading.
    let printed =
        setup.print(&answer).or_else(|error| if error.code == Code::ClosedPipe { Ok(()) } else { Err(error) });
    // Freeing a long timeline piece by piece takes longer than leaving it to the exit.
    std::mem::forget(answer);
    printed.map(|()| exit)
}

fn run_command(setup: &mut Setup, command: Command) -> Result<u8> {
    let clock = setup.clock();
    match command {
        Command::Sources => answer(setup, Focus::default(), sources::sources),
        Command::Timeline(asked) => match (&asked.change, clock.paging(&asked)?) {
            (Some(id), _) => {
                answer(setup, Focus::on([&asked.entity]), |session| entity::detail(session, &asked.entity, id))
            }
            (None, paging) => {
                answer(setup, Focus::on([&asked.entity]), |session| entity::timeline(session, &asked.entity, &paging))
            }
        },
        Command::Diff { entity, from, to, known_at } => {
            let (from, to, known_at) = (clock.point(Some(&from))?, clock.point(to.as_ref())?, clock.time(&known_at)?);
            answer(setup, Focus::on([&entity]), |session| entity::diff(session, &entity, &from, &to, known_at))
        }
        Command::Blame { entity, moment } => {
            let (at, known_at) = clock.moment(&moment)?;
            answer(setup, Focus::on([&entity]), |session| entity::as_of(session, &entity, at, known_at).map(Blame))
        }
        Command::Trace { id, limit } => answer(setup, Focus::default(), |session| trace::trace(session, &id, limit)),
        Command::Check { entity, table, only } => {
            let focus = Focus { whole_tables: entity.is_none(), ..Focus::on(&entity) };
            judged(
                setup,
                focus,
                |session| check::check(session, entity.as_deref(), &table, &only),
                check::Report::fails,
            )
        }
        Command::Doctor { table } => {
            judged(setup, Focus::default().sweeping(), |session| doctor::review(session, &table), doctor::Review::fails)
        }
        Command::Activity { filters, page, follow: true } => follow(setup, &clock.criteria(&filters)?, page.size(10)),
        Command::Activity { filters, page, .. } => {
            let (criteria, limit) = (clock.criteria(&filters)?, page.size(CHANGES_IN_A_PAGE));
            answer(setup, Focus::on(&criteria.kind), |session| {
                activity::page(session, &criteria, page.after.as_deref(), limit, true)
                    .inspect(|page| more(session, &page.next))
            })
        }
        Command::Decisions { entity, filters, page } => {
            let (criteria, limit) = (clock.criteria(&filters)?, page.size(CHANGES_IN_A_PAGE));
            answer(setup, Focus::on(entity.iter().chain(&criteria.kind)), |session| {
                decisions::list(session, entity.as_deref(), &criteria, page.after.as_deref(), limit)
                    .inspect(|page| more(session, &page.next))
            })
        }
        Command::Snapshot(asked) => {
            let request = clock.snapshot(&asked)?;
            answer(setup, Focus::on([&request.kind]).sweeping(), |session| {
                snapshot::snapshot(session, &request).inspect(|page| more(session, &page.next))
            })
        }
        Command::Durations(asked) => {
            let request = clock.durations(&asked)?;
            let focus = request.focus();
            answer(setup, focus, |session| {
                durations::durations(session, &request).inspect(|page| more(session, &page.next))
            })
        }
        Command::Init { file } => {
            let Answer { value: (text, count), warnings } = setup.ask(&Focus::default(), |session| {
                Ok((init::config_text(&session.layout), session.layout.sources.len()))
            })?;
            warnings.iter().for_each(|warning| setup.remark("warning", warning));
            if file.as_os_str() == "-" {
                return Ok(std::io::stdout().write_all(text.as_bytes()).map(|()| 0)?);
            }
            output::create_file(&file, text.as_bytes())?;
            setup.remark("wrote", &format!("{}, with {}", file.display(), output::answers::count(count, "source")));
            Ok(0)
        }
        Command::Evidence(command) => evidence::run(setup, command),
        Command::Completions { .. } | Command::Man { .. } => Ok(0),
    }
}

/// A page must not pass for the whole list in any format.
fn more(session: &mut Session, next: &Option<String>) {
    next.iter().for_each(|next| session.warn(format!("there is more: add --after '{next}', or --limit 0 for all")));
}

fn follow(setup: &mut Setup, criteria: &Criteria, first: usize) -> Result<u8> {
    const PAUSE: Duration = Duration::from_millis(100);
    const PAUSES_BETWEEN_POLLS: usize = 10;
    let (mut investigator, _) = setup.investigator()?;
    let (focus, mut follower, mut said) =
        (Focus::on(&criteria.kind), Follower::default(), std::collections::HashSet::new());
    let mut polled = setup.attended(&mut investigator, |investigator| {
        investigator.ask(&focus, &setup.control, |session| {
            follower = Follower::default();
            follower.poll(session, criteria)?;
            Ok(activity::page(session, criteria, None, first, false)?.changes.into_iter().rev().collect::<Vec<_>>())
        })
    })?;
    if setup.printer.format == Format::Csv {
        output::write_csv(&mut std::io::stdout(), [change::CSV_HEADER.map(String::from).to_vec()])?;
    }
    loop {
        polled
            .warnings
            .into_iter()
            .filter(|warning| said.insert(warning.clone()))
            .for_each(|warning| setup.remark("warning", &warning));
        print_followed(setup, &polled.value)?;
        let paused =
            (0..PAUSES_BETWEEN_POLLS).try_for_each(|_| setup.control.check().map(|()| std::thread::sleep(PAUSE)));
        polled = match paused
            .and_then(|()| investigator.ask(&focus, &setup.control, |session| follower.poll(session, criteria)))
        {
            Err(error) if error.code == Code::Cancelled => return Ok(0),
            Err(error) if matches!(error.code, Code::Connection | Code::Timeout | Code::Conflict) => {
                Answer { value: Vec::new(), warnings: vec![format!("{}; trying again", error.message)] }
            }
            other => other?,
        };
    }
}

fn print_followed(setup: &Setup, changes: &[Change]) -> std::io::Result<()> {
    let (mut out, printer) = (std::io::stdout().lock(), &setup.printer);
    match printer.format {
        Format::Json | Format::Jsonl => changes.iter().try_for_each(|change| json::write(&mut out, change, false))?,
        Format::Csv => output::write_csv(&mut out, changes.iter().flat_map(change::csv))?,
        format => {
            let table = [Block::table(&[], changes.iter().map(|own| change::row(own, true, &printer.view)))];
            if format == Format::Text {
                text::write(&mut out, &table, printer.theme.as_ref(), printer.view.ascii)?
            } else {
                output::markdown::write(&mut out, &table, 2)?
            }
        }
    }
    out.flush()
}
