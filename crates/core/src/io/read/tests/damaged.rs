//! Files of every kind, mangled and cut short.

use super::*;
use crate::analysis::{Dataset, Model};
use crate::math::random::Random;
use crate::mesh::LineKind;
use crate::progress::Progress;
use crate::testing::damage;
use crate::{Fit, Options, Points, Result};

fn sound_files() -> [Vec<u8>; 6] {
    [
        format!("# c\nx;y;z;zx;zy;note\n{}", table("X;Y;Z;1;2;\"a\"\n")).into_bytes(),
        table("N Y X Z oak tree\n").into_bytes(),
        (table("v X Y Z\n") + "f 1 2 4\nf 2 3 4\n").into_bytes(),
        b"ncols 2\nnrows 2\nxllcorner 1\nyllcorner 2\ncellsize 1\n1 2\n3 4\n".to_vec(),
        binary_ply(),
        WORKBOOK.to_vec(),
    ]
}

fn build(bytes: Vec<u8>) -> Result<Model> {
    let reading = ReadOptions {
        keeps_extras: true,
        ..ReadOptions::default()
    };
    let loaded = read_with(bytes, &reading)?;
    let options = Options {
        cells: loaded.cells.into(),
        ..Options::default()
    };
    let progress = Progress::default();
    let data = Dataset::new(&loaded.points, &options, &progress)?;
    Model::fit(&data, &Fit::default(), &progress)
}

/// What gets through a reader must not upset the later stages either, so each file is fitted.
#[test]
fn files_of_every_kind_are_read_or_refused() {
    let mut random = Random(21);
    let mut built = 0;
    for mut bytes in sound_files().into_iter().cycle().take(5000) {
        for _ in 0..1 + random.below(2) {
            damage(&mut bytes, &mut random);
        }
        if build(bytes).is_ok() {
            built += 1;
        }
    }
    assert!(built > 500, "{built}");
}

/// Changes a few bytes, and now and then cuts the end off.
fn mangled(sound: &[u8], random: &mut Random) -> Vec<u8> {
    let mut bytes = sound.to_vec();
    for _ in 0..1 + random.below(3) {
        let place = random.below(bytes.len());
        match random.below(4) {
            0 => damage(&mut bytes, random),
            1 => bytes[place] = [0, 0x7f, 0x80, 0xff][random.below(4)],
            _ => bytes[place] = bytes[random.below(bytes.len())],
        }
    }
    if random.below(5) == 0 {
        bytes.truncate(random.below(bytes.len()));
    }
    bytes
}

#[test]
fn survey_and_gis_files_are_read_or_refused_as_points_and_as_lines() {
    const ROUNDS: usize = 400;
    let texts = [
        gis::GEOJSON,
        gis::LANDXML,
        gis::GRASS,
        gis::SURFER,
        gis::ZMAP,
        "VARIABLES=\"x\",y,z\nZONE N=3, E=1, F=FEBLOCK\n0 1 0\n2*0 1\n1 2 3\n1 2 3\n",
        "2,1\n20,50,9\n80,50,9\n3,0 \"a\"\n1,2\n3,4\n5,6\n",
        "WKT,k\n\"MULTIPOLYGON Z (((0 0 1,1 0 2,0 1 3,0 0 1)))\",1\nPOINT (1 2 3),2\n",
        "a/b,10,20,30\n1,5,6,7\n2,6,,8\n3,7,8,9\n",
        "/ lat lon z\nLine 1\n50°1'2\"N 7°E 1\n#2 S50.5 7:30W 2\n51°N 8°E 3\nTotal 1 2\n",
        "well,x,y,z\na,0,0,1\n#4,1,0,2\nb,0,1,3\n#b,2,2,2\nMean,1,1,2\n",
        "v 0 0 0\nv 2 1 1\nv 0 2 0\nv 4 1 2\nf 1 4 \\\n3 2\n",
        "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\n\
         property float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n\
         0 0 0\n1 0 1\n0 1 nan\n3 0 1 2\n",
    ];
    let names = [
        "cloud.las",
        "cloud.laz",
        "cloud-1.4.laz",
        "tiled.tif",
        "striped.tif",
        "masked-12-bit.tif",
        "surfer-6.grd",
        "surfer-7.grd",
        "points.shp",
        "rings.shp",
    ];
    let files = names.map(|name| std::fs::read(gis::fixture(name)).unwrap());
    let as_matrix = ReadOptions {
        matrix: true,
        ..ReadOptions::default()
    };
    let mut random = Random(16);
    for sound in texts
        .map(str::as_bytes)
        .into_iter()
        .chain(files.iter().map(Vec::as_slice))
    {
        let mut read_count = 0;
        for _ in 0..ROUNDS {
            let bytes = mangled(sound, &mut random);
            read_count += usize::from(read(&bytes).is_ok());
            if str::from_utf8(sound).is_ok() {
                read_with(&bytes, &as_matrix).ok();
                lines::lines_beside(&Points::default(), "-", &bytes, LineKind::Boundary).ok();
            }
        }
        let opening = String::from_utf8_lossy(&sound[..12]);
        assert!((1..ROUNDS).contains(&read_count), "{opening}: {read_count}");
    }
}

#[test]
fn a_shapefile_with_damaged_companions_is_read_or_refused() {
    let folder = tempfile::tempdir().unwrap();
    let mut random = Random(17);
    let mut refused = 0;
    for spoilt in ["dbf", "shx", "dbf"].into_iter().cycle().take(300) {
        for extension in ["shp", "shx", "dbf"] {
            let name = format!("points.{extension}");
            let mut bytes = std::fs::read(gis::fixture(&name)).unwrap();
            if extension == spoilt {
                bytes = mangled(&bytes, &mut random);
            }
            std::fs::write(folder.path().join(name), bytes).unwrap();
        }
        refused += usize::from(Points::read(folder.path().join("points.shp"), &[]).is_err());
    }
    assert!((30..270).contains(&refused), "{refused}");
}
