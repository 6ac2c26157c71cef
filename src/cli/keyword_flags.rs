//! A flag for each keyword of a type.

use clap::builder::{PossibleValue, PossibleValuesParser, ValueParser};
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};
use tripatch_core::keyword::{Choice, Form, Keyword, KeywordValues, Keywords};

#[derive(Clone, Default)]
pub struct KeywordFlags<T: Keywords>(pub KeywordValues<T>);

/// They equal only while none is given, which is all that callers ask.
impl<T: Keywords> PartialEq for KeywordFlags<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0.is_empty() && other.0.is_empty()
    }
}

fn one_of(choices: Vec<Choice>) -> PossibleValuesParser {
    let describe = |choice: Choice| PossibleValue::new(choice.name).help(choice.help);
    PossibleValuesParser::new(choices.into_iter().map(describe))
}

fn flag<T: Keywords>(keyword: &'static Keyword<T>) -> Arg {
    let flag = Arg::new(keyword.name)
        .long(keyword.name.replace('_', "-"))
        .help(keyword.help)
        .help_heading(keyword.heading)
        .conflicts_with_all(keyword.conflicts);
    let with_value = flag.clone().value_name(keyword.placeholder);
    let set = keyword.set;
    let check = move |text: &str| set(&mut T::default(), text).map(|()| text.to_owned());
    let checked = with_value.clone().value_parser(ValueParser::new(check));
    match keyword.form {
        Form::Switch => flag.action(ArgAction::SetTrue),
        Form::Number | Form::Text => checked.allow_hyphen_values(true),
        Form::Repeated => checked.allow_hyphen_values(true).action(ArgAction::Append),
        Form::OneOf(choices) => with_value.value_parser(one_of(choices())),
        Form::ListOf(choices) => with_value
            .value_parser(one_of(choices()))
            .value_delimiter(','),
        Form::AnyOf(choices) => with_value
            .value_parser(one_of(choices()))
            .value_delimiter(',')
            .action(ArgAction::Append),
    }
}

impl<T: Keywords> Args for KeywordFlags<T> {
    fn augment_args(command: Command) -> Command {
        command.args(T::KEYWORDS.iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<T: Keywords> FromArgMatches for KeywordFlags<T> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut values = KeywordValues::default();
        for Keyword { name, form, .. } in T::KEYWORDS {
            let given = || {
                matches
                    .get_many::<String>(name)
                    .unwrap_or_default()
                    .cloned()
            };
            let texts: Vec<String> = match form {
                Form::Switch => Vec::from_iter(matches.get_flag(name).then(|| "true".to_owned())),
                Form::ListOf(_) => Vec::from_iter(given().reduce(|list, next| list + "," + &next)),
                _ => given().collect(),
            };
            for text in texts {
                let added = values.add(name, &text);
                added.map_err(|cause| clap::Error::raw(ErrorKind::InvalidValue, cause))?;
            }
        }
        Ok(Self(values))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
