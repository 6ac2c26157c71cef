//! A flag for each parameter that any scheme declares.

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches, value_parser};
use tripatch_core::schemes::{ParameterName, Role, Scale};

/// The parameters that were given, with their values.
#[derive(Clone, Default, PartialEq)]
pub struct ParameterFlags(pub Vec<(ParameterName, f64)>);

/// `--smooth` is declared by hand, since it also takes `auto`.
fn names() -> impl Iterator<Item = ParameterName> {
    let all = ParameterName::all().into_iter();
    all.filter(|one| one.parameter.role != Role::Smoothing)
}

fn flag(one: ParameterName) -> Arg {
    let placeholder = match one.parameter.scale {
        Scale::Integer | Scale::OneOf(_) => "N",
        Scale::Logarithmic | Scale::Fraction => "X",
    };
    Arg::new(one.name)
        .long(one.name.replace('_', "-"))
        .value_name(placeholder)
        .help(one.help)
        .value_parser(value_parser!(f64))
        .allow_hyphen_values(true)
        .conflicts_with_all(one.has_unit().then_some(one.parameter.name))
}

impl Args for ParameterFlags {
    fn augment_args(command: Command) -> Command {
        command.args(names().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for ParameterFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |one: ParameterName| Some((one, *matches.get_one(one.name)?));
        Ok(Self(names().filter_map(given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
