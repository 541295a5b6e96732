//! The installed OCaml: finding it, building the runtime once, and calling the compiler.

use super::request::Requests;
use super::runner::Runner;
use crate::Fault;
use crate::languages::release;
use crate::sandbox::{Finished, Launch, Offspring, Scratch, find_program, query};
use exam::text;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

const OLDEST: (u32, u32) = (4, 13);
const MEMORY: u64 = 1 << 30;
const PATIENCE: Duration = Duration::from_secs(4);

/// The runtime's modules, each after those that it uses.
const RUNTIME: &[(&str, &str)] = &[
    ("mines_rt.ml", include_str!("runtime/mines_rt.ml")),
    ("mines_list.ml", include_str!("runtime/mines_list.ml")),
    ("mines_array.ml", include_str!("runtime/mines_array.ml")),
    ("mines_bytes.ml", include_str!("runtime/mines_bytes.ml")),
    ("mines_containers.ml", include_str!("runtime/mines_containers.ml")),
    ("mines_hashtbl.ml", include_str!("runtime/mines_hashtbl.ml")),
    ("mines_random.ml", include_str!("runtime/mines_random.ml")),
    ("mines_seq.ml", include_str!("runtime/mines_seq.ml")),
    ("mines_string.ml", include_str!("runtime/mines_string.ml")),
    ("mines_sys.ml", include_str!("runtime/mines_sys.ml")),
    ("mines_labels.ml", include_str!("runtime/mines_labels.ml")),
    ("mines_prelude.ml", include_str!("runtime/mines_prelude.ml")),
    ("mines_stdlib.ml", include_str!("runtime/mines_stdlib.ml")),
    ("mines_caml_light.ml", include_str!("runtime/mines_caml_light.ml")),
];

/// Without alias dependencies, a library module is linked only into the copies that use it.
const QUIET: &[&str] =
    &["-w", "-a", "-alert", "-all", "-color", "never", "-error-style", "short", "-no-alias-deps"];
/// Has glibc take its heap in huge pages: page faults are much of a short process's time.
const HEAP: (&str, &str) =
    ("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=8000000");
pub(super) const SOURCE: &str = "copy.ml";

pub(super) struct Toolchain {
    pub version: String,
    compiler: PathBuf,
    interpreter: PathBuf,
    library: PathBuf,
    runtime: Scratch,
    requests: Arc<Requests>,
    confined: bool,
}

/// What the compiler is asked of a source.
pub(super) enum Job<'a> {
    Parse,
    PrintTypes,
    Link { program: &'a str },
}

fn unusable(cause: &exam::text::Text) -> Fault {
    Fault(text!(
        "{cause} OCaml 4.13 or later is needed. Install it with `sudo apt install ocaml-nox` (Debian, Ubuntu), `sudo dnf install ocaml` (Fedora) or opam, so that ocamlc is on the PATH.",
        "{cause} Il faut OCaml 4.13 ou plus récent. Installez-le avec `sudo apt install ocaml-nox` (Debian, Ubuntu), `sudo dnf install ocaml` (Fedora) ou opam, de sorte qu'ocamlc soit dans le PATH.",
        cause = cause
    ))
}

impl Toolchain {
    /// Finds OCaml, and compiles the runtime with `model`, the reference's instrumented source.
    pub fn prepare(model: &str, confined: bool) -> Result<Self, Fault> {
        let absent = |name: &str| {
            unusable(&text!(
                "{name} was not found, or does not run.",
                "{name} est introuvable, ou ne fonctionne pas."
            ))
        };
        let compiler = find_program("ocamlc").ok_or_else(|| absent("ocamlc"))?;
        let version = query(&compiler, &["-version"]).ok_or_else(|| absent("ocamlc"))?;
        if release(&version).is_none_or(|release| release < OLDEST) {
            return Err(unusable(&text!(
                "OCaml {version} is too old.",
                "OCaml {version} est trop ancien."
            )));
        }
        let library = query(&compiler, &["-where"]).ok_or_else(|| absent("ocamlc"))?.into();
        let sibling = compiler.with_file_name("ocamlrun").canonicalize().ok();
        let interpreter =
            sibling.or_else(|| find_program("ocamlrun")).ok_or_else(|| absent("ocamlrun"))?;
        if confined {
            crate::confinement()?;
        }
        let toolchain = Toolchain {
            version,
            compiler,
            interpreter,
            library,
            runtime: Scratch::new()?,
            requests: Arc::default(),
            confined,
        };
        toolchain.build_runtime(model)?;
        Ok(toolchain)
    }

    fn build_runtime(&self, model: &str) -> Result<(), Fault> {
        let model = format!("open Mines_prelude;;\n{model}");
        let mut arguments = vec!["-a", "-o", "runtime.cma"];
        for &(name, source) in RUNTIME.iter().chain([&("mines_model.ml", model.as_str())]) {
            self.runtime.write(name, source)?;
            arguments.push(name);
        }
        let output = match self
            .compiler(self.runtime.path(), arguments.into_iter().map(OsString::from))
            .run()?
        {
            Finished::Succeeded(_) => return Ok(()),
            Finished::Failed(output) => output,
            Finished::Overwhelmed => "killed".to_owned(),
        };
        Err(Fault(text!(
            "ocamlc cannot build the grader's runtime: {output}",
            "ocamlc ne parvient pas à compiler l'environnement d'exécution du correcteur : {output}"
        )))
    }

    fn launch(&self, program: &Path, folder: &Path) -> Launch {
        Launch {
            program: program.to_owned(),
            arguments: Vec::new(),
            environment: Vec::new(),
            folder: folder.to_owned(),
            writes: false,
            readable: Vec::new(),
            memory: MEMORY,
            offspring: Offspring::None,
            patience: PATIENCE,
            confined: self.confined,
        }
    }

    fn compiler(&self, folder: &Path, arguments: impl IntoIterator<Item = OsString>) -> Launch {
        Launch {
            arguments: QUIET.iter().map(OsString::from).chain(arguments).collect(),
            // The compiler ends before a major collection could pay.
            environment: vec![
                ("OCAMLLIB", self.library.clone().into()),
                ("OCAMLRUNPARAM", "s=128k,o=1000".into()),
                (HEAP.0, HEAP.1.into()),
            ],
            writes: true,
            readable: vec![
                self.library.clone(),
                self.interpreter.clone(),
                self.runtime.path().to_owned(),
            ],
            ..self.launch(&self.compiler, folder)
        }
    }

    pub fn compile(&self, scratch: &Scratch, source: &str, job: Job) -> Result<Finished, Fault> {
        scratch.write(SOURCE, source)?;
        let mut arguments: Vec<OsString> = vec!["-I".into(), self.runtime.path().into()];
        arguments
            .extend(["-open", "Mines_prelude", "-open", "Mines_caml_light"].map(OsString::from));
        let job = match job {
            Job::Parse => vec!["-stop-after", "parsing", SOURCE],
            Job::PrintTypes => vec!["-i", SOURCE],
            Job::Link { program } => vec!["-without-runtime", "runtime.cma", SOURCE, "-o", program],
        };
        arguments.extend(job.into_iter().map(OsString::from));
        self.compiler(scratch.path(), arguments).run()
    }

    /// How to run a linked copy. The stack has the same size on every version of OCaml.
    pub fn runner(&self, scratch: &Scratch, program: &str) -> Runner {
        let launch = Launch {
            arguments: vec![scratch.path().join(program).into()],
            environment: vec![("OCAMLRUNPARAM", "l=1M,s=32k".into()), (HEAP.0, HEAP.1.into())],
            readable: vec![self.library.clone()],
            ..self.launch(&self.interpreter, scratch.path())
        };
        Runner::new(launch, self.requests.clone())
    }
}
