//! Ending the processes that another has left behind.

use std::process::{Child, Command};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

static IS_ADOPTING: AtomicBool = AtomicBool::new(false);
/// The processes that were started here and have not been ended. Any other child is an orphan.
static STARTED: Mutex<Vec<u32>> = Mutex::new(Vec::new());

/// Lets a check end even those processes that have left their group, where the system allows it.
///
/// Every child of this process that no check has started is then taken for one of them. So it is
/// for a program that starts no others.
pub fn adopt_orphans() {
    #[cfg(target_os = "linux")]
    if rustix::process::set_child_subreaper(Some(rustix::process::getpid())).is_ok() {
        IS_ADOPTING.store(true, Ordering::Relaxed);
    }
}

fn started() -> MutexGuard<'static, Vec<u32>> {
    STARTED.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn start(command: &mut Command) -> std::io::Result<Child> {
    let mut started = started();
    command.spawn().inspect(|child| started.push(child.id()))
}

/// Ends what `leader`, which has ended, had started. Says whether there was any.
pub(crate) fn end_those_of(leader: &Child) -> bool {
    let mut started = started();
    started.retain(|id| *id != leader.id());
    end_group_and_orphans(leader, IS_ADOPTING.load(Ordering::Relaxed).then_some(&started))
}

/// Where orphans are adopted, `started` are the children that are none.
#[cfg(unix)]
fn end_group_and_orphans(leader: &Child, started: Option<&[u32]>) -> bool {
    use rustix::process::{Pid, Signal, WaitOptions, kill_process, kill_process_group, waitpid};

    let living_orphans = || {
        let mut children = if started.is_some() { own_children() } else { Vec::new() };
        children.retain(|id| started.is_some_and(|started| !started.contains(id)));
        let orphans = children.into_iter().filter_map(|id| Pid::from_raw(id.try_into().ok()?));
        Vec::from_iter(
            orphans.filter(|it| matches!(waitpid(Some(*it), WaitOptions::NOHANG), Ok(None))),
        )
    };
    let mut orphans = living_orphans();
    let had_any =
        kill_process_group(Pid::from_child(leader), Signal::KILL).is_ok() || !orphans.is_empty();
    // As each ends, its own children become ours.
    loop {
        orphans.retain(|orphan| kill_process(*orphan, Signal::KILL).is_ok());
        if orphans.is_empty() {
            return had_any;
        }
        for orphan in orphans {
            let _ = waitpid(Some(orphan), WaitOptions::empty());
        }
        orphans = living_orphans();
    }
}

#[cfg(unix)]
fn own_children() -> Vec<u32> {
    let is_ours = |id: &u32| {
        let stat = std::fs::read_to_string(format!("/proc/{id}/stat")).unwrap_or_default();
        // After the name come the state and the parent.
        let parent = stat.rsplit(')').next().and_then(|rest| rest.split_whitespace().nth(1));
        parent.is_some_and(|parent| parent.parse() == Ok(std::process::id()))
    };
    let entries = std::fs::read_dir("/proc").into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok()).filter(is_ours).collect()
}

/// Other systems have no groups of processes.
#[cfg(not(unix))]
fn end_group_and_orphans(_: &Child, _: Option<&[u32]>) -> bool {
    false
}
