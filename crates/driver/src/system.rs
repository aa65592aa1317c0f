//! How much memory the system will give. Past that it ends the process, so our limit must come first.

/// Half of the least that `ulimit` and the process's container allow.
#[cfg(unix)]
pub(crate) fn memory_on_offer() -> usize {
    use rlimit::Resource;
    let soft = [Resource::AS, Resource::DATA].into_iter().filter_map(|kind| kind.get_soft().ok());
    let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let allowed = soft.chain(cgroup_limit(&groups, "/sys/fs/cgroup".as_ref()));
    allowed.min().and_then(|bytes| usize::try_from(bytes / 2).ok()).unwrap_or(usize::MAX)
}

#[cfg(not(unix))]
pub(crate) fn memory_on_offer() -> usize {
    usize::MAX
}

/// The least memory limit of Linux's control `groups`, and of those above them, in either version.
#[cfg(unix)]
fn cgroup_limit(groups: &str, mount: &std::path::Path) -> Option<u64> {
    let limit = |line: &str| {
        let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
        let (mount, file) = match controllers {
            "" => (mount.to_owned(), "memory.max"),
            _ if controllers.split(',').any(|one| one == "memory") => {
                (mount.join("memory"), "memory.limit_in_bytes")
            }
            _ => return None,
        };
        let read =
            |group| std::fs::read_to_string(mount.join(group).join(file)).ok()?.trim().parse().ok();
        std::path::Path::new(path.trim_start_matches('/')).ancestors().filter_map(read).min()
    };
    groups.lines().filter_map(limit).min()
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_containers_limit_is_found_in_either_version() -> std::io::Result<()> {
        let mount = tempfile::tempdir()?;
        for (file, text) in [
            ("outer/memory.max", "300\n"),
            ("outer/inner/memory.max", "max\n"),
            ("memory/memory.limit_in_bytes", "200\n"),
        ] {
            let path = mount.path().join(file);
            std::fs::create_dir_all(path.parent().expect("it is in a directory"))?;
            std::fs::write(path, text)?;
        }
        assert_eq!(cgroup_limit("0::/outer/inner\n", mount.path()), Some(300));
        assert_eq!(cgroup_limit("3:cpu:/a\n2:memory:/not/mounted/here\n", mount.path()), Some(200));
        assert_eq!(cgroup_limit("0::/\n", mount.path()), None);
        Ok(())
    }
}
