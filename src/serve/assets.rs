//! The files of the page, built into the binary. No request can name any other.

use std::sync::LazyLock;

use dwindle::display::{STYLE_SHEET, escaped};
use dwindle::{Parameter, Question};
use itertools::Itertools;

/// A path, with the file of that name.
macro_rules! built_in {
    ($name:literal) => {
        (concat!("/", $name), include_str!(concat!("assets/", $name)))
    };
}

const FILES: &[(&str, &str)] = &[
    ("/proof.css", STYLE_SHEET),
    built_in!("app.css"),
    built_in!("address.js"),
    built_in!("answer.js"),
    built_in!("choices.js"),
    built_in!("dom.js"),
    built_in!("editor.js"),
    built_in!("examples.js"),
    built_in!("grading.js"),
    built_in!("main.js"),
    built_in!("protocol.js"),
    built_in!("reading.js"),
    built_in!("reduction.js"),
    built_in!("stepper.js"),
    built_in!("tabs.js"),
];

/// With the questions of the library's table, and for each field those that show it.
static PAGE: LazyLock<String> = LazyLock::new(|| {
    let offered =
        Question::all().iter().filter_map(|question| Some((question, question.prompt()?))).collect_vec();
    let option = |(question, prompt): &(&Question, &str)| {
        format!(r#"<option value="{}">{}</option>"#, question.name(), escaped(prompt))
    };
    let names = |shows: &dyn Fn(&Question) -> bool| {
        offered.iter().filter(|(question, _)| shows(question)).map(|(question, _)| question.name()).join(" ")
    };
    let taking = |parameter| names(&|question| question.parameters().contains(&parameter));
    include_str!("assets/index.html")
        .replace("{questions}", &offered.iter().map(option).join("\n              "))
        .replace("{strategy}", &taking(Parameter::Strategy))
        .replace("{first-match}", &taking(Parameter::FirstMatch))
        .replace("{patience}", &taking(Parameter::Patience))
        .replace("{terms}", &taking(Parameter::Terms))
        .replace("{term}", &taking(Parameter::Term))
        .replace("{size}", &taking(Parameter::Size))
        .replace("{order}", &taking(Parameter::Order))
        .replace("{formula}", &taking(Parameter::Formula))
        .replace("{stored}", &names(&Question::has_stored_proofs))
});

pub struct Asset {
    pub media_type: &'static str,
    pub content: &'static str,
}

pub fn asset(path: &str) -> Option<Asset> {
    let content = if path == "/" { PAGE.as_str() } else { FILES.iter().find(|(own, _)| *own == path)?.1 };
    let media_type = match path.rsplit_once('.') {
        Some((_, "css")) => "text/css; charset=utf-8",
        Some((_, "js")) => "text/javascript; charset=utf-8",
        _ => "text/html; charset=utf-8",
    };
    Some(Asset { media_type, content })
}
