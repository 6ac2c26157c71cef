//! Options that are set by name, from text. Each is declared once, as a [`Keyword`]. The command
//! line makes a flag of it, and Python a keyword argument.

use crate::Result;
use crate::text::excerpt;
use crate::types::{Named, by_name};

/// One option of a `T`.
pub struct Keyword<T> {
    /// With underscores, as in Python. A flag has hyphens in their place.
    pub name: &'static str,
    pub form: Form,
    /// What stands for the value in the help, such as `L` in `--max-edge <L>`.
    pub placeholder: &'static str,
    pub help: &'static str,
    /// The section of the help. `None` is the general one.
    pub heading: Option<&'static str>,
    /// The keywords that cannot be given with it.
    pub conflicts: &'static [&'static str],
    pub set: Setter<T>,
}

pub type Setter<T> = fn(&mut T, &str) -> Result<()>;

/// What a keyword takes.
#[derive(Clone, Copy)]
pub enum Form {
    /// `true` or `false`. A flag takes no value.
    Switch,
    Number,
    Text,
    /// Text that may be given several times.
    Repeated,
    OneOf(fn() -> Vec<Choice>),
    /// Choices with commas between them, which are set together.
    ListOf(fn() -> Vec<Choice>),
    /// Each of several choices is set on its own.
    AnyOf(fn() -> Vec<Choice>),
}

pub struct Choice {
    pub name: &'static str,
    pub help: &'static str,
}

/// The variants of an enum, for [`Form::OneOf`].
pub fn choices<T: Named>() -> Vec<Choice> {
    let describe = |variant: &T| Choice {
        name: variant.name(),
        help: variant.help(),
    };
    T::ALL.iter().map(describe).collect()
}

impl<T> Keyword<T> {
    pub const fn new(
        name: &'static str,
        form: Form,
        placeholder: &'static str,
        help: &'static str,
        set: Setter<T>,
    ) -> Self {
        Self {
            name,
            form,
            placeholder,
            help,
            heading: None,
            conflicts: &[],
            set,
        }
    }

    pub const fn switch(name: &'static str, help: &'static str, set: Setter<T>) -> Self {
        Self::new(name, Form::Switch, "", help, set)
    }

    pub const fn under(mut self, heading: &'static str) -> Self {
        self.heading = Some(heading);
        self
    }

    pub const fn conflicts_with(mut self, others: &'static [&'static str]) -> Self {
        self.conflicts = others;
        self
    }

    fn is_in_conflict_with(&self, other: &Self) -> bool {
        self.conflicts.contains(&other.name) || other.conflicts.contains(&self.name)
    }
}

/// A type whose options can be set by name.
pub trait Keywords: Default + 'static {
    const KEYWORDS: &'static [Keyword<Self>];

    fn keyword(name: &str) -> Result<&'static Keyword<Self>> {
        let found = Self::KEYWORDS.iter().find(|keyword| keyword.name == name);
        found.ok_or_else(|| error!(Argument, "there is no option '{}'", excerpt(name)))
    }
}

/// The keywords that a user gave, in order, with their values.
#[derive(Clone, Default)]
pub struct KeywordValues<T: Keywords>(Vec<(&'static Keyword<T>, String)>);

impl<T: Keywords> KeywordValues<T> {
    /// Refuses an unknown name, a bad value, and a conflict with an earlier keyword.
    pub fn add(&mut self, name: &str, text: &str) -> Result<()> {
        let keyword = T::keyword(name)?;
        let place = match keyword.form {
            // The other forms quote the text themselves.
            Form::Text => format!("{name}: '{}'", excerpt(text)),
            _ => name.to_owned(),
        };
        (keyword.set)(&mut T::default(), text).map_err(|cause| cause.within(place))?;
        for (earlier, _) in &self.0 {
            ensure!(
                !keyword.is_in_conflict_with(earlier),
                Argument,
                "{} cannot be given with {name}",
                earlier.name
            );
        }
        self.0.push((keyword, text.to_owned()));
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// An option that was not given keeps the value that it has.
    pub fn apply(&self, target: &mut T) {
        for (keyword, text) in &self.0 {
            (keyword.set)(target, text).expect("the value was checked when it was added");
        }
    }

    /// The defaults, with these keywords set.
    pub fn value(&self) -> T {
        let mut value = T::default();
        self.apply(&mut value);
        value
    }
}

/// The body of a [`Setter`]. It stores a parsed value, in an `Option` if the field is one.
pub fn store<V, F: From<V>>(field: &mut F, parsed: Result<V>) -> Result<()> {
    *field = parsed?.into();
    Ok(())
}

pub fn switch(text: &str) -> Result<bool> {
    text.parse()
        .map_err(|_| error!(Argument, "give true or false"))
}

pub fn number(text: &str) -> Result<f64> {
    match text.trim().parse::<f64>() {
        Ok(number) if number.is_finite() => Ok(number),
        _ => Err(error!(
            Argument,
            "'{}' is not a finite number",
            excerpt(text)
        )),
    }
}

pub fn positive(text: &str) -> Result<f64> {
    let number = number(text)?;
    ensure!(number > 0.0, Argument, "it must be positive");
    Ok(number)
}

/// Finite numbers with commas between them.
pub fn numbers(text: &str) -> Result<Vec<f64>> {
    text.split(',').map(number).collect()
}

/// Variants of an enum with commas between them.
pub fn names<T: Named>(text: &str) -> Result<Vec<T>> {
    text.split(',').map(by_name).collect()
}

pub fn pair(text: &str) -> Result<[f64; 2]> {
    let pair = numbers(text)?.try_into();
    pair.map_err(|_| error!(Argument, "give two numbers with a comma between them"))
}

pub fn range(text: &str) -> Result<[f64; 2]> {
    let [low, high] = pair(text)?;
    ensure!(low < high, Argument, "the first number must be the lower");
    Ok([low, high])
}

/// Two or three whole numbers with an `x` between them.
pub fn size(text: &str) -> Result<Vec<usize>> {
    let side = |side: &str| side.trim().parse().ok().filter(|&side| side > 0);
    let sides: Option<Vec<usize>> = text.split(['x', 'X', '×']).map(side).collect();
    let sides = sides.filter(|sides| matches!(sides.len(), 2 | 3));
    sides.ok_or_else(|| error!(Argument, "give a size such as 800x600"))
}

/// Also NaN and infinity, for an option whose range is checked later, with a message of its own.
pub fn any_number(text: &str) -> Result<f64> {
    let number = text.trim().parse();
    number.map_err(|_| error!(Argument, "'{}' is not a number", excerpt(text)))
}
