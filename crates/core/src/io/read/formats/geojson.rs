//! Reads GeoJSON (RFC 7946): a collection, a feature or a geometry, or one of them on each line.

use super::Content;
use super::features::{Feature, Features, Part, Shape};
use crate::Result;
use crate::io::number::typed;
use crate::io::read::context::Context;
use crate::io::read::system::System;
use crate::io::read::table::quoted;
use crate::io::scene_file::EXTENSION;
use geojson::{GeoJson, Geometry, GeometryValue, JsonObject, Position};
use glam::DVec3;
use serde::Deserialize;
use serde_json::{Deserializer, Value, json};
use std::collections::HashMap;

pub fn recognises(text: &str, extension: &str) -> bool {
    /// A scene has no such member.
    #[derive(Deserialize)]
    struct Typed {
        #[serde(rename = "type")]
        _kind: String,
    }

    if extension == EXTENSION || !text.trim_start().starts_with('{') {
        return false;
    }
    let first = || Deserializer::from_str(text).into_iter::<Typed>().next();
    // One that is cut short should still be called what it is.
    extension == "geojson"
        || first().is_some_and(|first| first.is_ok() || text.contains("\"FeatureCollection\""))
}

pub fn read(text: &str, context: Context) -> Result<Content> {
    context.progress.stage("Reading", 0)?;
    let mut reader = Reader::default();
    reader.features.system = System::Assumed;
    for object in objects(text)? {
        match object {
            GeoJson::FeatureCollection(collection) => {
                reader.take_system(collection.foreign_members);
                for feature in collection.features {
                    reader.add(feature.geometry, feature.properties)?;
                    context.progress.check()?;
                }
            }
            GeoJson::Feature(feature) => {
                reader.take_system(feature.foreign_members);
                reader.add(feature.geometry, feature.properties)?;
            }
            GeoJson::Geometry(mut geometry) => {
                reader.take_system(geometry.foreign_members.take());
                reader.add(Some(geometry), None)?;
            }
        }
    }
    Ok(Content::Features(reader.features))
}

/// The standard lets a geometry be empty, but the crate refuses an empty point. To repair that takes
/// much more memory, so it is only the second try.
fn objects(text: &str) -> Result<Vec<GeoJson>> {
    let as_they_are: serde_json::Result<_> = Deserializer::from_str(text).into_iter().collect();
    let remeshed = |value: serde_json::Result<Value>| {
        let mut value = value.ok()?;
        clear_empty_geometries(&mut value);
        serde_json::from_value(value).ok()
    };
    as_they_are.or_else(|cause| {
        let objects: Option<_> = Deserializer::from_str(text)
            .into_iter()
            .map(remeshed)
            .collect();
        objects.ok_or_else(|| error!(Format, "cannot read it as GeoJSON: {cause}"))
    })
}

/// Each becomes a collection with no members.
fn clear_empty_geometries(value: &mut Value) {
    fn is_empty(coordinates: &Value) -> bool {
        match coordinates {
            Value::Array(parts) => parts.iter().all(is_empty),
            other => other.is_null(),
        }
    }

    match value {
        Value::Object(members) if members.get("coordinates").is_some_and(is_empty) => {
            *value = json!({"type": "GeometryCollection", "geometries": []});
        }
        Value::Object(members) => {
            let inner = members.iter_mut().filter(|(name, _)| *name != "properties");
            inner.for_each(|(_, member)| clear_empty_geometries(member));
        }
        Value::Array(items) => items.iter_mut().for_each(clear_empty_geometries),
        _ => {}
    }
}

#[derive(Default)]
struct Reader {
    features: Features,
    /// The place of each attribute, by its name.
    places: HashMap<String, usize>,
}

impl Reader {
    /// The format of 2008 names it, and GDAL still does so.
    fn take_system(&mut self, members: Option<JsonObject>) {
        let Some(crs) = members.as_ref().and_then(|members| members.get("crs")) else {
            return;
        };
        let properties = &crs["properties"];
        let name = match (&properties["name"], &properties["code"]) {
            (Value::String(name), _) | (_, Value::String(name)) => name.clone(),
            (_, Value::Number(code)) => code.to_string(),
            _ => String::new(),
        };
        self.features.system = match crs {
            Value::Null => System::Unknown,
            _ => System::named(&name),
        };
    }

    fn add(&mut self, geometry: Option<Geometry>, properties: Option<JsonObject>) -> Result<()> {
        let mut feature = Feature::default();
        if let Some(geometry) = geometry {
            let number = self.features.list.len() + 1;
            let fault = || error!(Format, "feature {number} has a position without x and y");
            add_parts(&geometry.value, &mut feature.parts).ok_or_else(fault)?;
        }
        for (name, value) in properties.into_iter().flatten() {
            let names = &mut self.features.names;
            let place = *self.places.entry(name).or_insert_with_key(|name| {
                names.push(name.clone());
                names.len() - 1
            });
            ensure!(
                place < crate::limits::ATTRIBUTES,
                Limit,
                "its features have more attributes than the limit of {}",
                crate::limits::ATTRIBUTES
            );
            if feature.attributes.len() <= place {
                feature.attributes.resize(place + 1, String::new());
            }
            feature.attributes[place] = cell(&value);
        }
        self.features.list.push(feature);
        Ok(())
    }
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::Number(number) => typed(number.as_f64().unwrap_or(f64::NAN)),
        Value::String(text) => quoted(text),
        other => quoted(&other.to_string()),
    }
}

fn add_parts(geometry: &GeometryValue, parts: &mut Vec<Part>) -> Option<()> {
    let (shape, lists): (Shape, Vec<&[Position]>) = match geometry {
        GeometryValue::Point { coordinates } => {
            (Shape::Points, vec![std::slice::from_ref(coordinates)])
        }
        GeometryValue::MultiPoint { coordinates } => (Shape::Points, vec![coordinates]),
        GeometryValue::LineString { coordinates } => (Shape::Line, vec![coordinates]),
        GeometryValue::MultiLineString { coordinates } => {
            (Shape::Line, coordinates.iter().map(Vec::as_slice).collect())
        }
        GeometryValue::Polygon { coordinates } => {
            (Shape::Ring, coordinates.iter().map(Vec::as_slice).collect())
        }
        GeometryValue::MultiPolygon { coordinates } => (
            Shape::Ring,
            coordinates.iter().flatten().map(Vec::as_slice).collect(),
        ),
        GeometryValue::GeometryCollection { geometries } => {
            return geometries
                .iter()
                .try_for_each(|member| add_parts(&member.value, parts));
        }
    };
    for positions in lists.into_iter().filter(|list| !list.is_empty()) {
        let corners = positions.iter().map(corner).collect::<Option<_>>()?;
        parts.push(Part { shape, corners });
    }
    Some(())
}

fn corner(position: &Position) -> Option<DVec3> {
    match *position.as_slice() {
        [x, y] => Some(DVec3::new(x, y, f64::NAN)),
        [x, y, z, ..] => Some(DVec3::new(x, y, z)),
        _ => None,
    }
}
