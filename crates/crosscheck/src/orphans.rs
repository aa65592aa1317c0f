//! Ending the processes that another has left behind.

use std::process::Child;
use std::sync::atomic::{AtomicBool, Ordering};

static IS_ADOPTING: AtomicBool = AtomicBool::new(false);

/// Lets a check end even those processes that have left their group, where the system allows it.
///
/// Every child of this process is then taken for one of them. So it is for a program that starts
/// no others, and checks one interpreter at a time.
pub fn adopt_orphans() {
    #[cfg(target_os = "linux")]
    if rustix::process::set_child_subreaper(Some(rustix::process::getpid())).is_ok() {
        IS_ADOPTING.store(true, Ordering::Relaxed);
    }
}

/// Ends what `leader`, which has ended, had started. Says whether there was any.
#[cfg(unix)]
pub(crate) fn end_those_of(leader: &Child) -> bool {
    use rustix::process::{
        Pid, Signal, WaitOptions, kill_process, kill_process_group, wait, waitpid,
    };

    let is_adopting = IS_ADOPTING.load(Ordering::Relaxed);
    let has_living_orphans = || loop {
        match wait(WaitOptions::NOHANG) {
            Ok(Some(_)) => {}
            waited => return waited.is_ok(),
        }
    };
    let had_orphans = is_adopting && has_living_orphans();
    let had_group = kill_process_group(Pid::from_child(leader), Signal::KILL).is_ok();
    // As each ends, its own children become ours.
    while had_orphans && has_living_orphans() {
        let mut orphans = own_children().into_iter().filter_map(Pid::from_raw).collect::<Vec<_>>();
        orphans.retain(|orphan| kill_process(*orphan, Signal::KILL).is_ok());
        if orphans.is_empty() {
            break;
        }
        for orphan in orphans {
            let _ = waitpid(Some(orphan), WaitOptions::empty());
        }
    }
    had_orphans || had_group
}

#[cfg(unix)]
fn own_children() -> Vec<i32> {
    let is_ours = |pid: &i32| {
        let status = std::fs::read_to_string(format!("/proc/{pid}/status")).unwrap_or_default();
        let parent = status.lines().find_map(|line| line.strip_prefix("PPid:"));
        parent.is_some_and(|parent| parent.trim().parse() == Ok(std::process::id()))
    };
    let entries = std::fs::read_dir("/proc").into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok()).filter(is_ours).collect()
}

/// Other systems have no groups of processes.
#[cfg(not(unix))]
pub(crate) fn end_those_of(_: &Child) -> bool {
    IS_ADOPTING.load(Ordering::Relaxed)
}
