//! The installed OCaml: finding it, building the runtime once, and calling the compiler.

use super::library::{CORE, EXTRAS, MODEL_FILE, Module, needs_extras};
use super::request::Requests;
use super::runner::Runner;
use crate::Fault;
use crate::languages::release;
use crate::sandbox::{Finished, Launch, Offspring, Scratch, find_program, query};
use exam::text;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

const OLDEST: (u32, u32) = (4, 13);
const MEMORY: u64 = 1 << 30;
const PATIENCE: Duration = Duration::from_secs(4);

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
    model: String,
    extras: OnceLock<Result<(), Fault>>,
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
    /// Finds OCaml, and builds the core of the runtime. `model` is the instrumented reference.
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
            model: format!("open Mines_prelude;;\n{model}"),
            extras: OnceLock::new(),
            requests: Arc::default(),
            confined,
        };
        toolchain.build_archive("core.cma", CORE)?;
        Ok(toolchain)
    }

    fn build_extras(&self) -> Result<(), Fault> {
        let build =
            || self.build_archive("extras.cma", &[EXTRAS, &[(MODEL_FILE, &self.model)]].concat());
        self.extras.get_or_init(build).clone()
    }

    fn build_archive(&self, archive: &str, modules: &[Module]) -> Result<(), Fault> {
        let mut arguments = vec!["-a", "-o", archive];
        for &(name, source) in modules {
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
        let (mut opens, mut archives) = (vec!["-open", "Mines_prelude"], vec!["core.cma"]);
        if needs_extras(source) {
            self.build_extras()?;
            opens.extend(["-open", "Mines_caml_light"]);
            archives.push("extras.cma");
        }
        let job = match job {
            Job::Parse => vec!["-stop-after", "parsing", SOURCE],
            Job::PrintTypes => vec!["-i", SOURCE],
            Job::Link { program } => {
                [archives, vec![SOURCE, "-without-runtime", "-o", program]].concat()
            }
        };
        arguments.extend(opens.into_iter().chain(job).map(OsString::from));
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
