//! Keyword arguments as the library's options. `dwindle/_options.py` describes them.

use std::path::PathBuf;
use std::time::Duration;

use dwindle::{Method, Options, Polynomials, Shape};
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use crate::arguments::{Source, items};
use crate::call::{Call, Cancellation, Keeper};
use crate::errors::raised;
use crate::names::{ANSWERS, CERTIFICATES, DOMAINS, SHAPES, chosen, variant};
use crate::results::Outcome;

/// The `keywords`, each taken once. `None` stands for the default.
struct Keywords<'py>(Bound<'py, PyDict>);

impl<'py> Keywords<'py> {
    fn take<T: FromPyObjectOwned<'py>>(&self, key: &str) -> PyResult<Option<T>> {
        let Some(value) = self.0.get_item(key)? else { return Ok(None) };
        self.0.del_item(key)?;
        if value.is_none() {
            return Ok(None);
        }
        value.extract::<T>().map(Some).map_err(|error| {
            let (error, py): (PyErr, _) = (error.into(), value.py());
            if error.is_instance_of::<PyOverflowError>(py) {
                PyValueError::new_err(format!("`{key}` is out of range"))
            } else {
                PyTypeError::new_err(format!("`{key}`: {}", error.value(py)))
            }
        })
    }

    fn callback(&self, key: &str) -> PyResult<Option<Bound<'py, PyAny>>> {
        match self.take::<Bound<PyAny>>(key)? {
            Some(value) if !value.is_callable() => {
                Err(PyTypeError::new_err(format!("`{key}` must be callable")))
            }
            callback => Ok(callback),
        }
    }

    fn limits(&self, mut options: Options) -> PyResult<Options> {
        if let Some(seconds) = self.take::<f64>("timeout")? {
            if seconds.is_nan() || seconds < 0.0 {
                return Err(PyValueError::new_err("`timeout` must be 0 or more seconds"));
            }
            options = options.timeout(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
        }
        if let Some(mebibytes) = self.take("memory")? {
            options = options.memory(mebibytes);
        }
        if let Some(budget) = self.take("work")? {
            options = options.work(budget);
        }
        Ok(options.threads(self.take("threads")?.unwrap_or(0)))
    }

    /// As in the command, all methods are used unless a certificate is wanted.
    fn search(&self, mut options: Options) -> PyResult<Options> {
        options = match self.take::<String>("certificate")? {
            Some(name) => options.for_format(chosen("certificate", CERTIFICATES, &name)?),
            None => options.uncertified(true),
        };
        let polynomials = self.polynomials()?;
        let implied = (polynomials != Polynomials::default()).then(|| vec![Method::Poly]);
        if let Some(methods) = self.methods()?.or(implied) {
            options = options.methods(methods);
        }
        if let Some(name) = self.take::<String>("only")? {
            options = options.only(chosen("answer", ANSWERS, &name)?);
        }
        if let Some(proof) = self.take::<Bound<PyAny>>("hint")? {
            options = options.hint(Source::of_witness("hint", &proof)?.content);
        }
        options.polynomials(polynomials).map_err(raised)
    }

    fn methods(&self) -> PyResult<Option<Vec<Method>>> {
        let Some(given) = self.take::<Bound<PyAny>>("methods")? else { return Ok(None) };
        let names: Vec<String> = if given.is_instance_of::<PyString>() {
            given.extract::<String>()?.split(',').map(|name| name.trim().to_owned()).collect()
        } else {
            items(Some(&given))?
        };
        names.iter().map(|name| variant("method", name)).collect::<PyResult<_>>().map(Some)
    }

    fn polynomials(&self) -> PyResult<Polynomials> {
        let mut choices = Polynomials::default().direct(self.take("direct")?.unwrap_or(false));
        choices = match (self.take::<String>("shape")?, self.take("degree")?) {
            (Some(_), Some(_)) => return Err(PyValueError::new_err("give `shape` or `degree`, not both")),
            (Some(name), None) => choices.shape(chosen("shape", SHAPES, &name)?),
            (None, Some(degree)) => choices.shape(Shape::Degree(degree)),
            (None, None) => choices,
        };
        if let Some(bound) = self.take("bound")? {
            choices = choices.bound(bound);
        }
        if let Some(name) = self.take::<String>("domain")? {
            choices = choices.domain(chosen("domain", DOMAINS, &name)?);
        }
        if let Some(least) = self.take("carrier_from")? {
            choices = choices.carrier_from(least);
        }
        Ok(choices)
    }

    fn solving(&self, mut options: Options) -> PyResult<Options> {
        if let Some(name) = self.take::<String>("encoding")? {
            options = options.encoding(variant("encoding", &name)?);
        }
        if let Some(name) = self.take::<String>("solver")? {
            options = options.solver(variant("solver", &name)?);
        }
        match self.take::<PathBuf>("dump_smt")? {
            Some(folder) => options.dump_queries(folder).map_err(raised),
            None => Ok(options),
        }
    }

    fn finish(self, options: Options) -> PyResult<Call<'py>> {
        let cancellation = self.take::<Cancellation>("cancellation")?.unwrap_or_default();
        match self.0.keys().iter().next() {
            Some(key) => Err(PyTypeError::new_err(format!("unexpected keyword argument {}", key.repr()?))),
            None => Ok(Call { options, cancellation, ..Call::plain(self.0.py()) }),
        }
    }
}

/// For work that is no search.
pub fn limited<'py>(keywords: &Bound<'py, PyDict>) -> PyResult<Call<'py>> {
    let keywords = Keywords(keywords.copy()?);
    let options = keywords.limits(Options::default())?;
    keywords.finish(options)
}

pub fn searching<'py>(keywords: &Bound<'py, PyDict>) -> PyResult<Call<'py>> {
    let keywords = Keywords(keywords.copy()?);
    let options = keywords.limits(Options::default())?;
    let options = keywords.search(options)?;
    let options = keywords.solving(options)?;
    let watch = keywords.callback("watch")?;
    let keeper = |keep: Bound<'py, PyAny>| -> Keeper<'py> {
        Box::new(move |so_far| keep.call1((Outcome(so_far.into()),)).map(drop))
    };
    let interim = keywords.callback("interim")?.map(keeper);
    Ok(Call { watch, interim, ..keywords.finish(options)? })
}
