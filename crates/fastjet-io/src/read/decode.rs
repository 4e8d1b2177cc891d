//! From the bytes of a file to plain text: compression and encoding.

use super::error::Problem;
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::GzDecoder;
use std::io::{self, BufRead, BufReader, Cursor, Read};

pub(super) type Stream = Box<dyn Read + Send>;

/// Ten times what `xz -9` needs.
const XZ_MEMORY_LIMIT: u64 = 650 << 20;
/// A window of 1 GiB, as from `zstd --long=30`.
const ZSTD_WINDOW_LOG: u32 = 30;
/// Files do get compressed twice by mistake, but an archive can also contain itself.
const MOST_LAYERS: usize = 3;

/// A stream whose first bytes have been looked at.
pub(super) struct Peeked {
    start: Vec<u8>,
    rest: Stream,
    /// Whether this is what came out of a decompressor.
    pub(super) was_compressed: bool,
}

impl Peeked {
    /// Few enough that the shortest event, `#END`, is answered without waiting for more.
    const LENGTH: u64 = 5;

    fn new(mut rest: Stream) -> io::Result<Self> {
        let mut start = Vec::new();
        rest.by_ref().take(Self::LENGTH).read_to_end(&mut start)?;
        Ok(Self { start, rest, was_compressed: false })
    }

    pub(super) fn is_numpy(&self) -> bool {
        self.start.starts_with(b"\x93NUMP")
    }

    pub(super) fn is_parquet(&self) -> bool {
        self.start.starts_with(b"PAR1")
    }

    pub(super) fn into_stream(self) -> Stream {
        Box::new(Cursor::new(self.start).chain(self.rest))
    }
}

/// Undoes any compression.
pub(super) fn decompress(stream: Stream) -> io::Result<Peeked> {
    let mut peeked = Peeked::new(stream)?;
    for _ in 0..MOST_LAYERS {
        let Some(compression) = Compression::of(&peeked.start) else { break };
        let decoder = compression.decoder(peeked.into_stream())?;
        peeked = Peeked::new(Box::new(Decompressed { compression, decoder }))?;
        peeked.was_compressed = true;
    }
    Ok(peeked)
}

#[derive(Clone, Copy)]
enum Compression {
    Gzip,
    Zstd,
    Xz,
    Bzip2,
}

impl Compression {
    fn of(start: &[u8]) -> Option<Self> {
        match start {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            // The second is a skippable frame, with which pzstd begins.
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstd),
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Some(Self::Xz),
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => Some(Self::Bzip2),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Zstd => "zstd",
            Self::Xz => "xz",
            Self::Bzip2 => "bzip2",
        }
    }

    /// Each of these goes on through concatenated members.
    fn decoder(self, stream: Stream) -> io::Result<Stream> {
        let input = BufReader::with_capacity(128 << 10, stream);
        Ok(match self {
            Self::Gzip => Box::new(GzipMembers(Some(GzDecoder::new(input)))),
            Self::Zstd => {
                let mut decoder = zstd::Decoder::with_buffer(input)?;
                decoder.window_log_max(ZSTD_WINDOW_LOG)?;
                Box::new(decoder)
            }
            Self::Xz => {
                use liblzma::stream::{CONCATENATED, Stream};
                let state = Stream::new_stream_decoder(XZ_MEMORY_LIMIT, CONCATENATED)?;
                Box::new(liblzma::bufread::XzDecoder::new_stream(input, state))
            }
            Self::Bzip2 => Box::new(bzip2::bufread::MultiBzDecoder::new(input)),
        })
    }
}

/// Passes over zeros after a member, as gzip does: tapes and some storage systems add them.
struct GzipMembers(Option<GzDecoder<BufReader<Stream>>>);

impl Read for GzipMembers {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let length = member.read(buffer)?;
            if length > 0 || buffer.is_empty() {
                return Ok(length);
            }
            let rest = member.get_mut().fill_buf()?;
            match rest.iter().take_while(|&&byte| byte == 0).count() {
                _ if rest.is_empty() => self.0 = None,
                0 => self.0 = self.0.take().map(|member| GzDecoder::new(member.into_inner())),
                zeros => member.get_mut().consume(zeros),
            }
        }
        Ok(0)
    }
}

/// A decoder whose errors say that they are about the compression.
struct Decompressed {
    compression: Compression,
    decoder: Stream,
}

impl Read for Decompressed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.decoder.read(buffer).map_err(|error| {
            let name = self.compression.name();
            let message = match error.kind() {
                io::ErrorKind::UnexpectedEof => format!("the {name} stream is truncated"),
                _ if error.to_string().contains("too much memory") => format!(
                    "the {name} stream needs a window beyond the limit of 1 GiB: decompress it \
                     first, as with 'zstd -dc --long=31 FILE | fastjet cluster'"
                ),
                _ => format!("the {name} stream cannot be decompressed: {error}"),
            };
            io::Error::new(error.kind(), message)
        })
    }
}

/// The stream as UTF-8 without a byte-order mark. Legacy code pages pass through: the names and
/// numbers that matter are ASCII in all of them.
pub(super) fn text(peeked: Peeked) -> Result<Stream, Problem> {
    let unsupported = |kind, advice| Err(Problem::Unsupported { kind, advice });
    let encoding = match peeked.start[..] {
        [b'r', b'o', b'o', b't', 0] => {
            return unsupported(
                "a ROOT file",
                "read it with uproot, as fastjet-dask and the Python package's fastjet_rs.read do",
            );
        }
        [0x89, b'H', b'D', b'F', ..] => {
            return unsupported(
                "an HDF5 file",
                "read its arrays with the Python package's fastjet_rs.read",
            );
        }
        [b'h', b'm', b'p', b'b', ..] => {
            return unsupported("HepMC3 in Protocol Buffers", "convert it to HepMC3's text format");
        }
        [0x04, 0x22, 0x4d, 0x18, ..] => {
            return unsupported("an LZ4 file", "decompress it, as with 'lz4 -dc FILE'");
        }
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return unsupported("a zip archive or a workbook", "unpack it, or save it as CSV");
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return unsupported("UTF-32 text", "save it as UTF-8");
        }
        [0xff, 0xfe, ..] | [1..=127, 0, 1..=127, 0, ..] => encoding_rs::UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=127, 0, 1..=127, ..] => encoding_rs::UTF_16BE,
        [0xef, 0xbb, 0xbf, ..] => {
            return Ok(Peeked { start: peeked.start[3..].into(), ..peeked }.into_stream());
        }
        _ => return Ok(peeked.into_stream()),
    };
    let mut decoder = DecodeReaderBytesBuilder::new();
    Ok(Box::new(decoder.encoding(Some(encoding)).strip_bom(true).build(peeked.into_stream())))
}
