//! Lets an option take one name or several.

/// One name, or an array, a slice or a `Vec` of them.
pub trait Names {
    #[doc(hidden)]
    fn __into_list(self) -> Vec<String>;
}

macro_rules! one_name {
    ($($name:ty),*) => {$(
        impl Names for $name {
            fn __into_list(self) -> Vec<String> {
                vec![self.into()]
            }
        }
    )*};
}

macro_rules! several_names {
    ($($list:ty $(where $len:ident)?),*) => {$(
        impl<T: AsRef<str> $(, const $len: usize)?> Names for $list {
            fn __into_list(self) -> Vec<String> {
                self.iter().map(|name| name.as_ref().into()).collect()
            }
        }
    )*};
}

one_name!(&str, String, &String);
several_names!([T; N] where N, &[T; N] where N, &[T], Vec<T>, &Vec<T>);
