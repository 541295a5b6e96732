//! Confinement on Linux: Landlock for files, seccomp for everything else. Neither needs privilege.

use super::spawn::check;
use super::{Launch, system_calls};
use landlock::{
    ABI, Access, AccessFs, Ruleset, RulesetAttr, RulesetCreatedAttr, path_beneath_rules,
};
use std::io;
use std::os::fd::{AsRawFd, OwnedFd};
use std::path::Path;
use std::time::Duration;

/// The rights that are asked for. An older kernel grants the subset that it knows, and the
/// system-call filter refuses what that leaves open.
const RIGHTS: ABI = ABI::V3;

/// What the dynamic loader reads.
const SHARED_LIBRARIES: &[&str] = &[
    "/lib",
    "/lib64",
    "/usr/lib",
    "/usr/lib64",
    "/usr/local/lib",
    "/etc/ld.so.cache",
    "/nix/store",
    "/gnu/store",
];

pub(super) fn describe() -> Result<String, String> {
    const CREATE_RULESET_VERSION: u32 = 1;
    // SAFETY: with this flag the call reads no memory, and returns the version.
    let version = unsafe {
        libc::syscall(
            libc::SYS_landlock_create_ruleset,
            std::ptr::null::<u8>(),
            0,
            CREATE_RULESET_VERSION,
        )
    };
    if version < 1 {
        return Err(format!("Landlock: {}", io::Error::last_os_error()));
    }
    // SAFETY: a query without arguments.
    check(unsafe { libc::prctl(libc::PR_GET_SECCOMP) })
        .map_err(|error| format!("seccomp: {error}"))?;
    system_calls::filter(super::Offspring::None).map_err(|error| format!("seccomp: {error}"))?;
    Ok(format!("Landlock (ABI {version}), seccomp"))
}

/// Everything is prepared in the parent, since the child may not allocate.
pub(super) struct Cage {
    walls: Option<(OwnedFd, seccompiler::BpfProgram)>,
}

impl Cage {
    pub fn new(launch: &Launch) -> io::Result<Self> {
        if !launch.confined {
            return Ok(Cage { walls: None });
        }
        let files = file_rules(launch).map_err(io::Error::other)?;
        let files = files.ok_or_else(|| io::Error::other("Landlock is not available"))?;
        let calls = system_calls::filter(launch.offspring).map_err(io::Error::other)?;
        Ok(Cage { walls: Some((files, calls)) })
    }

    /// Runs in the child, before it executes its program.
    pub fn enter(&self) -> io::Result<()> {
        const CAPABILITY_HEADER: [u32; 2] = [0x2008_0522, 0];
        // SAFETY: plain system calls, on memory that outlives them.
        unsafe {
            check(libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL))?;
            let Some((files, calls)) = &self.walls else { return Ok(()) };
            // Descriptors that the grader inherited must not pass on.
            check(libc::syscall(libc::SYS_close_range, 3, u32::MAX, libc::CLOSE_RANGE_CLOEXEC))?;
            // Root loses its capabilities, and cannot regain them through exec.
            check(libc::prctl(libc::PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0))?;
            let (mut header, none) = (CAPABILITY_HEADER, [0u32; 6]);
            check(libc::syscall(libc::SYS_capset, header.as_mut_ptr(), none.as_ptr()))?;
            check(libc::syscall(libc::SYS_landlock_restrict_self, files.as_raw_fd(), 0))?;
            seccompiler::apply_filter(calls).map_err(|_| io::Error::last_os_error())
        }
    }
}

fn file_rules(launch: &Launch) -> Result<Option<OwnedFd>, landlock::RulesetError> {
    let (read, all) = (AccessFs::from_read(RIGHTS), AccessFs::from_all(RIGHTS));
    let toolchain = launch.readable.iter().chain([&launch.program]).map(|path| path.as_path());
    let readable = toolchain.chain(SHARED_LIBRARIES.iter().map(Path::new));
    let ruleset = Ruleset::default()
        .handle_access(all)?
        .create()?
        .add_rules(path_beneath_rules(readable, read))?
        .add_rules(path_beneath_rules(["/dev/null"], AccessFs::ReadFile | AccessFs::WriteFile))?
        .add_rules(path_beneath_rules([&launch.folder], if launch.writes { all } else { read }))?;
    Ok(ruleset.into())
}

pub(super) fn processor_time(pid: i32) -> Option<Duration> {
    let (mut clock, mut time) = (0, libc::timespec { tv_sec: 0, tv_nsec: 0 });
    // SAFETY: both calls only write to the locals that they are given.
    let read = unsafe {
        libc::clock_getcpuclockid(pid, &mut clock) == 0
            && libc::clock_gettime(clock, &mut time) == 0
    };
    read.then(|| Duration::new(time.tv_sec as u64, time.tv_nsec as u32))
}

/// Runs `body` in a new process that shares this one's memory, and waits until that process has
/// executed a program or `body` has returned.
pub(super) fn run_in_child(mut body: &mut dyn FnMut()) -> io::Result<i32> {
    extern "C" fn start(body: *mut libc::c_void) -> libc::c_int {
        // SAFETY: it points to `body`, whose thread is suspended meanwhile.
        unsafe { (*body.cast::<&mut dyn FnMut()>())() };
        127
    }
    let mut stack = [const { std::mem::MaybeUninit::<u128>::uninit() }; 4096];
    let flags = libc::CLONE_VM | libc::CLONE_VFORK | libc::SIGCHLD;
    // SAFETY: the stack is aligned, grows down from its end, and outlives the child's use of it.
    let pid = unsafe {
        libc::clone(start, stack.as_mut_ptr_range().end.cast(), flags, (&raw mut body).cast())
    };
    check(pid).map(|()| pid)
}
