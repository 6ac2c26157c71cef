//! Grids in the formats of other programs.

use crate::analysis::{Field, Grid};
use crate::data::Kind;
use crate::io::format_of;
use crate::io::write::atomic;
use crate::math::span;
use crate::progress::Progress;
use crate::text::Exact;
use crate::{Note, Result};
use rayon::prelude::*;
use std::fmt::Write as _;
use std::io::{self, Seek, Write};
use std::path::Path;
use tiff::tags::Tag;

named_enum! {
    /// A grid's format, by its extension.
    GridFormat {
        GeoTiff = "tif": "GeoTIFF",
        Esri = "asc": "ESRI ASCII",
        Surfer = "grd": "Surfer ASCII",
        Csv = "csv": "A row for each node",
        NumPy = "npy": "NumPy",
        Vtk = "vtk": "Legacy VTK",
    }
}

pub fn check(path: &Path, kind: Kind) -> Result<GridFormat> {
    let format = format_of(path)?;
    ensure!(
        kind == Kind::Surface || format >= GridFormat::Csv,
        "a volume's grid goes to .npy, .vtk or .csv, not .{format}"
    );
    atomic::check(path).map(|()| format)
}

pub fn write(
    path: &Path,
    grid: &Grid,
    field: Field,
    values: &[f64],
    progress: &Progress,
) -> Result<Option<Note>> {
    let format = check(path, grid.kind())?;
    let writer = Writer {
        grid,
        field,
        values,
        progress,
    };
    atomic::write(path, |out| match format {
        GridFormat::GeoTiff => writer.geotiff(out).map_err(io::Error::other),
        GridFormat::Esri => writer.esri(out),
        GridFormat::Surfer => writer.surfer(out),
        GridFormat::Csv => writer.csv(out),
        GridFormat::NumPy => writer.numpy(out),
        GridFormat::Vtk => writer.vtk(out),
    })?;
    let note = "the cells are not square, so the header has dx and dy, which GDAL reads but ArcGIS does not; --cell gives square cells";
    Ok((format == GridFormat::Esri && !writer.is_square()).then(|| Note::warning(note)))
}

struct Writer<'a> {
    grid: &'a Grid,
    field: Field,
    values: &'a [f64],
    progress: &'a Progress,
}

impl Writer<'_> {
    fn is_square(&self) -> bool {
        (self.grid.step(0) / self.grid.step(1) - 1.0).abs() < 1e-8
    }

    /// Formats rows in parallel. `node` gets each node's index and whether it ends its row.
    fn rows(
        &self,
        out: &mut dyn Write,
        from_top: bool,
        node: impl Fn(&mut String, usize, bool) -> std::fmt::Result + Sync,
    ) -> io::Result<()> {
        let (width, count) = (self.grid.size[0], self.values.len() / self.grid.size[0]);
        let order: Vec<_> = (0..count)
            .map(|row| if from_top { count - 1 - row } else { row })
            .collect();
        let batches = order.chunks(1 + 200_000 / width);
        self.progress
            .stage("Writing", batches.len())
            .map_err(io::Error::other)?;
        for batch in batches {
            let line = |&row: &usize| {
                let mut text = String::new();
                (0..width)
                    .try_for_each(|k| node(&mut text, row * width + k, k + 1 == width))
                    .map(|()| text)
            };
            let lines: std::result::Result<Vec<_>, _> = batch.par_iter().map(line).collect();
            out.write_all(lines.map_err(io::Error::other)?.concat().as_bytes())?;
            self.progress.step().map_err(io::Error::other)?;
        }
        Ok(())
    }

    fn matrix(&self, out: &mut dyn Write, from_top: bool, blank: f64) -> io::Result<()> {
        self.rows(out, from_top, |text, k, is_last| {
            write!(
                text,
                "{}{}",
                Exact(if self.values[k].is_finite() {
                    self.values[k]
                } else {
                    blank
                }),
                if is_last { '\n' } else { ' ' }
            )
        })
    }

    fn esri(&self, out: &mut dyn Write) -> io::Result<()> {
        let (
            Grid {
                bounds,
                size: [nx, ny, _],
            },
            [dx, dy],
        ) = (self.grid, [0, 1].map(|axis| Exact(self.grid.step(axis))));
        let lowest = span(
            self.values
                .iter()
                .copied()
                .filter(|value| value.is_finite()),
        )[0];
        let blank = if lowest > -9998.0 {
            -9999.0
        } else {
            -(10_f64.powf((-lowest).log10().ceil() + 1.0))
        };
        let cell = if self.is_square() {
            format!("cellsize {dx}")
        } else {
            format!("dx {dx}\ndy {dy}")
        };
        // The decimal point tells GDAL that the values are not whole numbers.
        writeln!(
            out,
            "ncols {nx}\nnrows {ny}\nxllcenter {}\nyllcenter {}\n{cell}\nNODATA_value {blank:.1}",
            Exact(bounds.min.x),
            Exact(bounds.min.y)
        )?;
        self.matrix(out, true, blank)
    }

    fn surfer(&self, out: &mut dyn Write) -> io::Result<()> {
        const BLANK: f64 = 1.70141e38;
        let Grid {
            bounds,
            size: [nx, ny, _],
        } = self.grid;
        let range = span(
            self.values
                .iter()
                .copied()
                .filter(|value| value.is_finite()),
        )
        .map(|end| if end.is_finite() { end } else { 0.0 });
        writeln!(out, "DSAA\n{nx} {ny}")?;
        for [low, high] in [
            [bounds.min.x, bounds.max.x],
            [bounds.min.y, bounds.max.y],
            range,
        ] {
            writeln!(out, "{} {}", Exact(low), Exact(high))?;
        }
        self.matrix(out, false, BLANK)
    }

    fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let dimension = self.grid.kind().dimension();
        writeln!(
            out,
            "{},{}",
            self.grid.kind().axes()[..dimension].join(","),
            self.field
        )?;
        self.rows(out, false, |text, k, _| {
            self.grid.node(k).to_array()[..dimension]
                .iter()
                .try_for_each(|&c| write!(text, "{},", Exact(c)))?;
            writeln!(text, "{}", Exact(self.values[k]))
        })
    }

    fn numpy(&self, out: &mut dyn Write) -> io::Result<()> {
        let shape: Vec<_> = self.grid.size[..self.grid.kind().dimension()]
            .iter()
            .rev()
            .map(usize::to_string)
            .collect();
        let order = if cfg!(target_endian = "big") {
            '>'
        } else {
            '<'
        };
        // With the ten bytes before it, the header fills 128.
        let header = format!(
            "{:<117}\n",
            format!(
                "{{'descr': '{order}f8', 'fortran_order': False, 'shape': ({}), }}",
                shape.join(", ")
            )
        );
        out.write_all(&[b"\x93NUMPY\x01\x00\x76\x00", header.as_bytes()].concat())?;
        out.write_all(bytemuck::cast_slice(self.values))
    }

    fn vtk(&self, out: &mut dyn Write) -> io::Result<()> {
        let triple =
            |of: &dyn Fn(usize) -> f64| [0, 1, 2].map(|axis| Exact(of(axis)).to_string()).join(" ");
        let (size, origin) = (
            triple(&|axis| self.grid.size[axis] as f64),
            triple(&|axis| self.grid.bounds.min[axis]),
        );
        let spacing = triple(&|axis| {
            if self.grid.size[axis] > 1 {
                self.grid.step(axis)
            } else {
                1.0
            }
        });
        writeln!(
            out,
            "# vtk DataFile Version 3.0\ntripatch\nBINARY\nDATASET STRUCTURED_POINTS\nDIMENSIONS {size}\nORIGIN {origin}\nSPACING {spacing}"
        )?;
        crate::io::write::mesh::vtk_scalars(out, self.field, self.values)
    }

    fn geotiff(&self, out: impl Write + Seek) -> tiff::TiffResult<()> {
        let (
            Grid {
                bounds,
                size: [nx, ny, _],
            },
            [dx, dy],
        ) = (*self.grid, [0, 1].map(|axis| self.grid.step(axis)));
        let mut encoder = tiff::encoder::TiffEncoder::new(out)?;
        let mut image =
            encoder.new_image::<tiff::encoder::colortype::Gray64Float>(nx as u32, ny as u32)?;
        image
            .encoder()
            .write_tag(Tag::ModelPixelScaleTag, &[dx, dy, 0.0][..])?;
        // Each node is the centre of a pixel, and the tie point is the first pixel's corner.
        image.encoder().write_tag(
            Tag::ModelTiepointTag,
            &[
                0.0,
                0.0,
                0.0,
                bounds.min.x - dx / 2.0,
                bounds.max.y + dy / 2.0,
                0.0,
            ][..],
        )?;
        // One key: GTRasterTypeGeoKey is RasterPixelIsArea.
        image.encoder().write_tag(
            Tag::GeoKeyDirectoryTag,
            &[1_u16, 1, 0, 1, 1025, 0, 1, 1][..],
        )?;
        image.encoder().write_tag(Tag::GdalNodata, "nan")?;
        image.rows_per_strip(1)?;
        self.values
            .chunks(nx)
            .rev()
            .try_for_each(|row| image.write_strip(row))?;
        image.finish()
    }
}
