//! Memory for inputs that border on a page that cannot be read.

#![allow(unsafe_code)]

use lexer_core::__private::USES_VECTORS;

/// Readable memory between two pages that are not.
pub struct Fenced {
    pub start: *mut u8,
    page: usize,
}

impl Fenced {
    /// A whole number of pages of any size.
    pub const LEN: usize = 1 << 16;

    pub fn new() -> Self {
        const { assert!(USES_VECTORS) };
        // SAFETY: this maps new memory, and opens up its inner pages.
        unsafe {
            let page = usize::try_from(libc::sysconf(libc::_SC_PAGESIZE)).unwrap();
            let (len, flags) = (Self::LEN + 2 * page, libc::MAP_PRIVATE | libc::MAP_ANON);
            let all = libc::mmap(std::ptr::null_mut(), len, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(all, libc::MAP_FAILED);
            let start = all.byte_add(page);
            assert_eq!(libc::mprotect(start, Self::LEN, libc::PROT_READ | libc::PROT_WRITE), 0);
            Self { start: start.cast(), page }
        }
    }

    /// A copy of `text` that starts at `offset`.
    pub fn place(&mut self, offset: usize, text: &[u8]) -> &[u8] {
        // SAFETY: these bytes are mapped, and borrowed with `self`.
        let all = unsafe { std::slice::from_raw_parts_mut(self.start, Self::LEN) };
        let copy = &mut all[offset..offset + text.len()];
        copy.copy_from_slice(text);
        copy
    }

    /// Calls `check` with `text` against either fence, and up to `slack` bytes short of the last.
    pub fn each_place(&mut self, text: &[u8], slack: usize, mut check: impl FnMut(&[u8])) {
        let last = Self::LEN - text.len();
        (last - slack..=last).chain([0]).for_each(|offset| check(self.place(offset, text)));
    }
}

impl Drop for Fenced {
    fn drop(&mut self) {
        // SAFETY: this is the whole mapping, and nothing borrows it.
        unsafe { libc::munmap(self.start.sub(self.page).cast(), Self::LEN + 2 * self.page) };
    }
}
