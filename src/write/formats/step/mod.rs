//! STEP, in the schema of AP214: one part, whose shape is an open shell of B-spline faces.

mod entities;
mod shell;

use crate::Result;
use entities::{Entities, Id, List, Real, Text};
use std::io::{self, Write};
use tripatch_core::analysis::products::bezier::PatchExport;
use tripatch_core::error::Setting;
use tripatch_core::limits;
use tripatch_core::math::Bounds;
use tripatch_core::points::LengthUnit;
use tripatch_core::progress::Progress;
use tripatch_core::text::grouped;

/// Points count as one within this share of the sites' extent.
const ACCURACY: f64 = 1e-8;

/// The prefixes of the metre, with their sizes.
const PREFIXES: [(&str, f64); 7] = [
    (".NANO.", 1e-9),
    (".MICRO.", 1e-6),
    (".MILLI.", 1e-3),
    (".CENTI.", 1e-2),
    (".DECI.", 1e-1),
    ("$", 1.0),
    (".KILO.", 1e3),
];

pub struct Part<'a> {
    pub name: &'a str,
    pub export: &'a PatchExport,
    pub unit: LengthUnit,
}

pub fn check(export: &PatchExport) -> Result<()> {
    ensure!(
        export.ground.degrees.is_none(),
        Unsupported,
        "STEP needs lengths, but x and y are degrees; project the points first"
    );
    let points = 3 * export.mesh.triangles.len() * (export.mesh.degree + 1).pow(2);
    if points <= limits::STEP_CONTROL_POINTS {
        return Ok(());
    }
    let refusal = error!(
        Limit,
        "the STEP file would have {} control points; the limit is {}",
        grouped(points),
        grouped(limits::STEP_CONTROL_POINTS)
    );
    Err(match export.error {
        Some(_) => refusal.see(Setting::Tolerance),
        None => refusal,
    })
}

pub fn patches(out: &mut dyn Write, part: &Part, progress: &Progress) -> io::Result<()> {
    header(out, part)?;
    writeln!(out, "DATA;")?;
    let entities = &mut Entities::new(out);
    let product = product(entities, part)?;
    let context = context(entities, part)?;
    let shells = shell::shells(entities, part.export, progress)?;
    let model = entities.add(format_args!(
        "SHELL_BASED_SURFACE_MODEL('',{})",
        List(&shells)
    ))?;
    let shape = entities.add(format_args!(
        "MANIFOLD_SURFACE_SHAPE_REPRESENTATION('',({model}),{context})"
    ))?;
    entities.add(format_args!(
        "SHAPE_DEFINITION_REPRESENTATION({product},{shape})"
    ))?;
    writeln!(out, "ENDSEC;\nEND-ISO-10303-21;")
}

/// It has no date, so the same surface always gives the same file.
fn header(out: &mut dyn Write, part: &Part) -> io::Result<()> {
    let description = format!("{}: {}", part.export.description, part.export.summary());
    let program = Text(concat!("tripatch ", env!("CARGO_PKG_VERSION")));
    let name = Text(part.name);
    writeln!(out, "ISO-10303-21;\nHEADER;")?;
    writeln!(out, "FILE_DESCRIPTION(({}),'2;1');", Text(&description))?;
    writeln!(
        out,
        "FILE_NAME({name},'',(''),(''),{program},{program},'');"
    )?;
    writeln!(
        out,
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));"
    )?;
    writeln!(out, "ENDSEC;")
}

/// Returns the entity to which a shape is attached.
fn product(entities: &mut Entities, part: &Part) -> io::Result<Id> {
    let name = Text(part.name);
    let application = entities.add(format_args!("APPLICATION_CONTEXT('automotive design')"))?;
    entities.add(format_args!(
        "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,\
         {application})"
    ))?;
    let discipline = entities.add(format_args!(
        "PRODUCT_CONTEXT('',{application},'mechanical')"
    ))?;
    let product = entities.add(format_args!("PRODUCT({name},{name},'',({discipline}))"))?;
    entities.add(format_args!(
        "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))"
    ))?;
    let version = entities.add(format_args!(
        "PRODUCT_DEFINITION_FORMATION('','',{product})"
    ))?;
    let stage = entities.add(format_args!(
        "PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"
    ))?;
    let definition = entities.add(format_args!(
        "PRODUCT_DEFINITION('design','',{version},{stage})"
    ))?;
    entities.add(format_args!("PRODUCT_DEFINITION_SHAPE('','',{definition})"))
}

/// The units, and the accuracy.
fn context(entities: &mut Entities, part: &Part) -> io::Result<Id> {
    let length = length_unit(entities, part.unit)?;
    let angle = entities.add(format_args!(
        "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))"
    ))?;
    let solid_angle = entities.add(format_args!(
        "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())"
    ))?;
    let sites = part.export.mesh.sites.iter().map(|site| site.extend(0.0));
    let accuracy = Real(ACCURACY * Bounds::of(sites).extent());
    let accuracy = entities.add(format_args!(
        "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({accuracy}),{length},\
         'distance_accuracy_value','')"
    ))?;
    entities.add(format_args!(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({accuracy}))\
         GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle}))\
         REPRESENTATION_CONTEXT('',''))"
    ))
}

/// A unit that is not metric is defined in millimetres.
fn length_unit(entities: &mut Entities, unit: LengthUnit) -> io::Result<Id> {
    let is_it = |&(_, metres): &(&str, f64)| unit.is(LengthUnit { metres });
    if let Some((prefix, _)) = PREFIXES.into_iter().find(is_it) {
        return entities.add(format_args!(
            "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT({prefix},.METRE.))"
        ));
    }
    let millimetre = length_unit(entities, LengthUnit::MILLIMETRE)?;
    let size = Real(unit.metres / LengthUnit::MILLIMETRE.metres);
    let size = entities.add(format_args!(
        "LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({size}),{millimetre})"
    ))?;
    let dimension = entities.add(format_args!("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)"))?;
    // Some readers know these two by name alone.
    let symbol = unit.to_string();
    let name = Text(match symbol.as_str() {
        "in" => "INCH",
        "ft" => "FOOT",
        other => other,
    });
    entities.add(format_args!(
        "(CONVERSION_BASED_UNIT({name},{size})LENGTH_UNIT()NAMED_UNIT({dimension}))"
    ))
}
