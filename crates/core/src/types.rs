//! Building blocks for the crate's own types: typed indices, named options, and shared and lazy
//! values.

use serde::{Deserialize, Serialize};
use std::sync::{Arc, OnceLock};

/// Declares a `u32` newtype that indexes slices and vectors, so that a signature says which list
/// an index is for, at half the memory of a `usize`.
macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(serde::Serialize, serde::Deserialize)]
        pub struct $name(pub u32);

        impl $name {
            #[inline(always)]
            pub fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
        index_type!(@index $name, [T]);
        index_type!(@index $name, Vec<T>);
    };
    (@index $name:ident, $list:ty) => {
        impl<T> std::ops::Index<$name> for $list {
            type Output = T;
            #[inline(always)]
            fn index(&self, at: $name) -> &T {
                &self[at.index()]
            }
        }

        impl<T> std::ops::IndexMut<$name> for $list {
            #[inline(always)]
            fn index_mut(&mut self, at: $name) -> &mut T {
                &mut self[at.index()]
            }
        }
    };
}

/// Declares an enum whose variants have one name each, shared by flags, scene files and menus.
///
/// A variant is written `Variant = "name": "What it does",`. The second text is both its rustdoc
/// and its tooltip.
#[macro_export]
macro_rules! named_enum {
    (
        $(#[$meta:meta])*
        $name:ident {
            $($(#[$attribute:meta])* $variant:ident = $text:literal : $help:literal,)+
        }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(serde::Serialize, serde::Deserialize)]
        $(#[$meta])*
        pub enum $name {
            $(
                #[doc = $help]
                $(#[$attribute])*
                #[serde(rename = $text)]
                $variant,
            )+
        }

        impl $crate::types::Named for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),+];

            fn name(self) -> &'static str {
                match self { $(Self::$variant => $text,)+ }
            }

            fn help(self) -> &'static str {
                match self { $(Self::$variant => $help,)+ }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad($crate::types::Named::name(*self))
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::error::Error;
            fn from_str(text: &str) -> $crate::error::Result<Self> {
                $crate::types::by_name(text)
            }
        }
    };
}

/// An enum declared with `named_enum!`.
pub trait Named: Copy + PartialEq + Send + Sync + 'static {
    /// Every variant, in the order of the menus.
    const ALL: &'static [Self];
    /// What the user types, and what a scene file holds.
    fn name(self) -> &'static str;
    /// One line on what the choice does.
    fn help(self) -> &'static str;
}

/// The variant with a name, whatever its case and the spaces around it.
pub fn by_name<T: Named>(text: &str) -> crate::Result<T> {
    for &variant in T::ALL {
        if variant.name().eq_ignore_ascii_case(text.trim()) {
            return Ok(variant);
        }
    }
    let names: Vec<_> = T::ALL.iter().map(|variant| variant.name()).collect();
    let names = names.join(", ");
    Err(error!(Argument, "'{text}' is not one of {names}"))
}

/// A large value that copies of a scene share until one of them edits it. Two that are still shared
/// compare equal at once.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Shared<T>(Arc<T>);

impl<T: Clone> Shared<T> {
    /// Takes a copy first, if the value is shared.
    pub fn edit(&mut self) -> &mut T {
        Arc::make_mut(&mut self.0)
    }
}

impl<T> Shared<T> {
    /// The same for all that share the value, and different for any other value alive with it.
    pub fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }
}

impl<T> From<T> for Shared<T> {
    fn from(value: T) -> Self {
        Self(Arc::new(value))
    }
}

impl<T> std::ops::Deref for Shared<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: PartialEq> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

/// Like `OnceLock::get_or_init`, but builds outside the lock. While a parallel build waits, rayon
/// may hand its thread other work that needs the same slot, which would deadlock.
pub fn lazily<T>(slot: &OnceLock<T>, build: impl FnOnce() -> T) -> &T {
    if let Some(found) = slot.get() {
        return found;
    }
    let built = build();
    slot.get_or_init(|| built)
}

/// The same for a build that can fail or be cancelled, and then leaves the slot empty.
pub fn try_lazily<T>(
    slot: &OnceLock<T>,
    build: impl FnOnce() -> crate::Result<T>,
) -> crate::Result<&T> {
    if let Some(found) = slot.get() {
        return Ok(found);
    }
    let built = build()?;
    Ok(slot.get_or_init(|| built))
}
