//! Hands out the class files of a jar.

use super::{Depth, Summary};
use flate2::read::DeflateDecoder;
use rawzip::{CompressionMethod, RECOMMENDED_BUFFER_SIZE, ZipArchive};
use std::io::{Read, Seek};

const MOST_ENTRIES: usize = 1_000_000;

impl Summary {
    pub fn of_jar(jar: impl Read + Seek, depth: Depth) -> Summary {
        let damaged = |error: rawzip::Error| format!("it is damaged: {error}");
        Summary::of(|reader| {
            let mut buffer = vec![0; RECOMMENDED_BUFFER_SIZE];
            let archive = ZipArchive::from_seekable(jar, &mut buffer).map_err(damaged)?;
            let mut entries = archive.entries(&mut buffer);
            for _ in 0..=MOST_ENTRIES {
                let Some(header) = entries.next_entry().map_err(damaged)? else { return Ok(()) };
                let path = header.file_path();
                let path = String::from_utf8_lossy(path.as_ref());
                if !depth.wants(&path) {
                    continue;
                }
                let entry = archive.get_entry(header.wayfinder()).map_err(damaged)?;
                match header.compression_method() {
                    CompressionMethod::STORE => reader.add_class(&path, entry.verifying_reader(entry.reader()))?,
                    CompressionMethod::DEFLATE => {
                        reader.add_class(&path, entry.verifying_reader(DeflateDecoder::new(entry.reader())))?
                    }
                    other => return Err(format!("{path} is compressed with {other}")),
                }
            }
            Err(format!("it has more than {MOST_ENTRIES} entries"))
        })
    }
}
