//! What the standard library does not offer on every system, written once for Unix and once for Windows.

pub use platform::{is_running, last_change};

#[cfg(unix)]
mod platform {
    use std::fs::Metadata;
    use std::hash::Hash;
    use std::io;
    use std::os::unix::fs::MetadataExt;
    use std::path::Path;

    /// When the system last saw the file change. Unlike its date, a program cannot set this back.
    pub fn last_change(_: &Path, file: &Metadata) -> impl Hash + use<> {
        (file.ino(), file.ctime(), file.ctime_nsec())
    }

    pub fn is_running(process: u32) -> bool {
        let Ok(process) = libc::pid_t::try_from(process) else { return false };
        // SAFETY: it takes no pointer, and signal 0 is never sent: it only asks whether the process is there.
        let is_found = unsafe { libc::kill(process, 0) } == 0;
        is_found || io::Error::last_os_error().raw_os_error() != Some(libc::ESRCH)
    }
}

#[cfg(windows)]
mod platform {
    use std::fs::{File, Metadata};
    use std::hash::Hash;
    use std::io;
    use std::os::windows::fs::OpenOptionsExt;
    use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
    use std::path::Path;

    use windows_sys::Win32::Foundation::{ERROR_INVALID_PARAMETER, WAIT_OBJECT_0};
    use windows_sys::Win32::Storage::FileSystem::{
        FILE_BASIC_INFO, FILE_READ_ATTRIBUTES, FileBasicInfo, GetFileInformationByHandleEx,
    };
    use windows_sys::Win32::System::Threading::{OpenProcess, PROCESS_SYNCHRONIZE, WaitForSingleObject};

    /// When the system last saw the file change. Unlike its date, copying or unpacking does not set this back.
    pub fn last_change(path: &Path, file: &Metadata) -> impl Hash + use<> {
        (file.created().ok(), change_time(path))
    }

    fn change_time(path: &Path) -> Option<i64> {
        let file = File::options().access_mode(FILE_READ_ATTRIBUTES).open(path).ok()?;
        let (mut times, size) = (FILE_BASIC_INFO::default(), size_of::<FILE_BASIC_INFO>() as u32);
        // SAFETY: the handle is open, and `times` is of the type and size that `FileBasicInfo` asks for.
        let status =
            unsafe { GetFileInformationByHandleEx(file.as_raw_handle(), FileBasicInfo, (&raw mut times).cast(), size) };
        if status == 0 { None } else { Some(times.ChangeTime) }
    }

    pub fn is_running(process: u32) -> bool {
        // SAFETY: it takes no pointer.
        let handle = unsafe { OpenProcess(PROCESS_SYNCHRONIZE, 0, process) };
        if handle.is_null() {
            // Any other error means that the process is there, and is not ours to open.
            return io::Error::last_os_error().raw_os_error() != Some(ERROR_INVALID_PARAMETER as i32);
        }
        // SAFETY: the handle was just opened, and nothing else closes it.
        let handle = unsafe { OwnedHandle::from_raw_handle(handle) };
        // SAFETY: the handle is open.
        unsafe { WaitForSingleObject(handle.as_raw_handle(), 0) != WAIT_OBJECT_0 }
    }
}
