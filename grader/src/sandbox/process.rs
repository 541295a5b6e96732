//! A running process, read and written through one socket.

use super::Launch;
use super::platform::{self, Cage};
use super::scratch::leftovers;
use crate::Fault;
use exam::text;
use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::AsRawFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

const POLL: Duration = Duration::from_millis(100);
/// Patience counts processor time, which a busy machine does not change. The wall clock, this many
/// times longer, only ends a process that sleeps or blocks.
const WALL_CLOCK_FACTOR: u32 = 15;
const LARGEST_FILE: u64 = 64 << 20;

pub(crate) struct Process {
    child: Child,
    socket: UnixStream,
    patience: Duration,
    status: Option<ExitStatus>,
}

impl Process {
    pub(super) fn start(launch: &Launch, descriptors: &'static [i32]) -> Result<Self, Fault> {
        Self::spawn(launch, descriptors).map_err(|error| {
            let program = launch.program.file_name().unwrap_or_default().display();
            Fault(text!(
                "cannot start {program}: {error}",
                "impossible de lancer {program} : {error}"
            ))
        })
    }

    fn spawn(launch: &Launch, descriptors: &'static [i32]) -> io::Result<Self> {
        let (socket, far_end) = UnixStream::pair()?;
        socket.set_read_timeout(Some(POLL))?;
        socket.set_write_timeout(Some(launch.patience * WALL_CLOCK_FACTOR))?;
        let (cage, memory, far) = (Cage::new(launch)?, launch.memory, far_end.as_raw_fd());
        let mut command = Command::new(&launch.program);
        command.args(&launch.arguments).env_clear().envs(launch.environment.iter().cloned());
        command.current_dir(&launch.folder).process_group(0);
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        // SAFETY: the closure makes system calls only, and allocates nothing.
        unsafe {
            command.pre_exec(move || {
                set_limits(memory)?;
                cage.enter()?;
                for &descriptor in descriptors {
                    if libc::dup2(far, descriptor) < 0
                        || libc::fcntl(descriptor, libc::F_SETFD, 0) < 0
                    {
                        return Err(io::Error::last_os_error());
                    }
                }
                Ok(())
            })
        };
        let child = command.spawn()?;
        leftovers().groups.push(child.id() as i32);
        Ok(Process { child, socket, patience: launch.patience, status: None })
    }

    /// The status of a process that has closed its socket, and so is ending or must be ended.
    pub(super) fn wait(&mut self) -> io::Result<ExitStatus> {
        if let Some(status) = self.status {
            return Ok(status);
        }
        let group = self.child.id() as i32;
        // This also blocks once an interrupt is being handled, so that a process that the interrupt
        // killed is never taken for a crash of the copy.
        leftovers().groups.retain(|&other| other != group);
        // SAFETY: the leader has not been reaped, so the group is still ours. A process that is
        // already exiting keeps its own status.
        unsafe { libc::kill(-group, libc::SIGKILL) };
        Ok(*self.status.insert(self.child.wait()?))
    }
}

fn set_limits(memory: u64) -> io::Result<()> {
    let limits = [
        (libc::RLIMIT_AS, memory),
        (libc::RLIMIT_FSIZE, LARGEST_FILE),
        (libc::RLIMIT_CORE, 0),
        (libc::RLIMIT_NOFILE, 256),
    ];
    for (resource, most) in limits {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: both calls only use the local that they are given.
        let failed = unsafe {
            libc::getrlimit(resource, &mut limit) != 0 || {
                let most = limit.rlim_max.min(most);
                libc::setrlimit(resource, &libc::rlimit { rlim_cur: most, rlim_max: most }) != 0
            }
        };
        if failed && cfg!(target_os = "linux") {
            return Err(io::Error::last_os_error());
        }
    }
    Ok(())
}

/// Reading fails with [`ErrorKind::TimedOut`] once the process has outlasted its patience.
impl Read for Process {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut silence: Option<(Instant, Option<Duration>)> = None;
        loop {
            match self.socket.read(buffer) {
                Err(error)
                    if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => {}
                other => return other,
            }
            let used = platform::processor_time(self.child.id() as i32);
            let (since, used_before) = *silence.get_or_insert((Instant::now(), used));
            let spent = used.zip(used_before).map(|(now, before)| now.saturating_sub(before));
            if spent > Some(self.patience) || since.elapsed() > self.patience * WALL_CLOCK_FACTOR {
                return Err(ErrorKind::TimedOut.into());
            }
        }
    }
}

impl Write for Process {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.socket.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Nothing more can be done about a process that cannot be reaped.
        let _ = self.wait();
    }
}
