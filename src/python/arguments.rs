//! Arguments that are lists, texts or files.

use std::io::Read;
use std::path::PathBuf;

use pyo3::exceptions::{PyOSError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

use crate::errors::refused;

/// Those of any iterable.
pub fn items<'py, T: FromPyObjectOwned<'py>>(iterable: Option<&Bound<'py, PyAny>>) -> PyResult<Vec<T>> {
    let Some(iterable) = iterable else { return Ok(Vec::new()) };
    iterable.try_iter()?.map(|item| item?.extract().map_err(Into::into)).collect()
}

/// A text, and what messages call it.
pub struct Source {
    pub name: String,
    pub content: Vec<u8>,
}

impl Source {
    /// From `str` or `bytes`.
    pub fn of_text(name: &str, text: &Bound<PyAny>) -> PyResult<Self> {
        let content = if let Ok(bytes) = text.cast::<PyBytes>() {
            bytes.as_bytes().to_vec()
        } else if text.is_instance_of::<PyString>() {
            text.extract::<String>()?.into_bytes()
        } else {
            let kind = text.get_type().name()?;
            return Err(PyTypeError::new_err(format!("a text must be a str or bytes, not {kind}")));
        };
        Ok(Self { name: name.to_owned(), content })
    }

    /// It stops just beyond the `limit`, since a device may never end.
    pub fn of_file(py: Python, path: PathBuf, limit: u64) -> PyResult<Self> {
        let mut content = Vec::new();
        let read = py.detach(|| std::fs::File::open(&path)?.take(limit + 1).read_to_end(&mut content));
        if let Err(error) = read {
            let Some(number) = error.raw_os_error() else { return Err(error.into()) };
            let reason: String = py.import("os")?.call_method1("strerror", (number,))?.extract()?;
            return Err(PyOSError::new_err((number, reason, path.into_os_string())));
        }
        Ok(Self { name: path.display().to_string(), content })
    }

    /// A path stands for its file, and a `str` for itself.
    pub fn of_witness(name: &str, given: &Bound<PyAny>) -> PyResult<Self> {
        let limit = dwindle::MAX_WITNESS_BYTES;
        let source = if given.hasattr("__fspath__")? {
            Self::of_file(given.py(), given.extract()?, limit)?
        } else {
            Self::of_text(name, given)?
        };
        if source.content.len() as u64 > limit {
            return Err(refused(format!("{} is larger than {} MiB", source.name, limit >> 20)));
        }
        Ok(source)
    }
}
