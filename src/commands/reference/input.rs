//! Reads an argument that is a file, `-` for standard input, or the text itself.

use crate::context::Stop;
use exam::decoding::decode;
use exam::text;
use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

const MEBIBYTE: u64 = 1 << 20;

/// Decoded text, and where it came from.
pub(crate) struct Input {
    /// The content, with `\n` line ends.
    pub text: String,
    /// The file's name, or `<stdin>`; none when the argument was the text itself.
    pub source: Option<String>,
}

/// Reads `argument`, refusing more than `limit_mib` mebibytes.
///
/// Give the argument `allow_hyphen_values` so that `-p | q` gets here: a mistyped option is caught.
pub(crate) fn read(argument: &str, limit_mib: u64) -> Result<Input, Stop> {
    if argument == "-" {
        let text = read_stream(std::io::stdin().lock(), "<stdin>", limit_mib)?;
        return Ok(Input { text, source: Some("<stdin>".to_owned()) });
    }
    let path = Path::new(argument);
    if path.exists() || looks_like_a_path(argument) {
        return Ok(Input { text: read_file(path, limit_mib)?, source: Some(argument.to_owned()) });
    }
    if looks_like_an_option(argument) {
        return Err(Stop::Input(text!(
            "unknown option {argument}: see --help",
            "option inconnue {argument} : voir --help"
        )));
    }
    Ok(Input { text: decode(argument.as_bytes()), source: None })
}

/// Reads and decodes a file, refusing more than `limit_mib` mebibytes.
pub(crate) fn read_file(path: &Path, limit_mib: u64) -> Result<String, Stop> {
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
    if file.metadata().is_ok_and(|metadata| metadata.len() > limit_mib * MEBIBYTE) {
        return Err(too_large(&name, limit_mib));
    }
    read_stream(file, &name, limit_mib)
}

fn read_stream(stream: impl Read, name: &str, limit_mib: u64) -> Result<String, Stop> {
    let limit = limit_mib * MEBIBYTE;
    let mut bytes = Vec::new();
    stream.take(limit + 1).read_to_end(&mut bytes).map_err(|error| unreadable(name, &error))?;
    if bytes.len() as u64 > limit {
        return Err(too_large(name, limit_mib));
    }
    let signatures: [&[u8]; 5] = [b"\x1f\x8b", b"\xfd7zXZ", b"BZh91AY", b"PK\x03\x04", b"%PDF-"];
    if signatures.iter().any(|signature| bytes.starts_with(signature)) {
        return Err(Stop::Input(text!(
            "{name} is an archive or a document: unpack it, or save it as plain text",
            "{name} est une archive ou un document : décompressez-le, ou enregistrez-le en texte \
             brut"
        )));
    }
    Ok(decode(&bytes))
}

fn unreadable(name: &str, error: &std::io::Error) -> Stop {
    Stop::Input(match error.kind() {
        ErrorKind::NotFound => text!("{name}: no such file", "{name} : fichier introuvable"),
        ErrorKind::IsADirectory => {
            text!("{name} is a folder, not a file", "{name} est un dossier, pas un fichier")
        }
        _ => text!("cannot read {name}: {error}", "impossible de lire {name} : {error}"),
    })
}

fn too_large(name: &str, limit_mib: u64) -> Stop {
    Stop::Input(text!(
        "{name} is over the limit of {limit_mib} MiB",
        "{name} dépasse la limite de {limit_mib} Mio"
    ))
}

/// Whether the argument has a folder or an extension, and nothing that only a formula would have.
fn looks_like_a_path(argument: &str) -> bool {
    if argument.contains(['\n', '&', '|', '∧', '∨', '¬', '→', '↔', '⊢', '>', '\\']) {
        return false;
    }
    let extension = argument.rsplit_once('.').map_or("", |(_, extension)| extension);
    let has_extension = extension.len() > 1 && extension.chars().all(|c| c.is_ascii_alphabetic());
    has_extension || argument.contains('/')
}

fn looks_like_an_option(argument: &str) -> bool {
    let name = argument.strip_prefix("--").unwrap_or("");
    name.len() > 1 && name.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '='))
}
