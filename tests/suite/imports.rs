//! Cargo keeps the crates from using each other in a circle. These tests do so for files, and guard the kernel.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use petgraph::algo::tarjan_scc;
use petgraph::graph::DiGraph;
use syn::visit::{self, Visit};
use syn::{Item, UseTree};

use crate::common::{files, in_project};

/// All that the trusted crates may use: no solver, no stored format, no command line.
const TRUSTED_CRATES: [&str; 12] = [
    "dwindle-terms",
    "indexmap",
    "itertools",
    "memmap2",
    "num-bigint",
    "num-integer",
    "num-rational",
    "num-traits",
    "petgraph",
    "rustc-hash",
    "smallvec",
    "stacker",
];

/// The names from the top of the crate down to a module or an item, or from another crate's name on.
type Path = Vec<String>;

/// A file or a module within one, without its tests.
#[derive(Default)]
struct Module {
    /// By the name that they bring in, as they are written.
    imports: BTreeMap<String, Path>,
    /// The private imports and the paths in the code. What is only exported again is not used.
    used: Vec<Path>,
    /// The child modules that it exports whole.
    exported: Vec<Path>,
    inline: BTreeMap<String, Module>,
}

impl Module {
    fn import(&mut self, tree: &UseTree, mut path: Path, is_private: bool) {
        let (original, name) = match tree {
            UseTree::Path(inner) => {
                path.push(inner.ident.to_string());
                return self.import(&inner.tree, path, is_private);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|item| self.import(item, path.clone(), is_private));
            }
            UseTree::Glob(_) if is_private => return self.used.push(path),
            UseTree::Glob(_) => return self.exported.push(path),
            UseTree::Name(name) => (name.ident.to_string(), name.ident.to_string()),
            UseTree::Rename(rename) => (rename.ident.to_string(), rename.rename.to_string()),
        };
        path.extend((original != "self").then_some(original));
        if is_private {
            self.used.push(path.clone());
        }
        let name = if name == "self" { path[path.len() - 1].clone() } else { name };
        // A macro is exported by its bare name.
        if path != [name.clone()] {
            self.imports.insert(name, path);
        }
    }
}

fn is_for_tests(attributes: &[syn::Attribute]) -> bool {
    let is_cfg_test = |list: &syn::MetaList| list.path.is_ident("cfg") && list.tokens.to_string() == "test";
    attributes.iter().any(|attribute| attribute.meta.require_list().is_ok_and(is_cfg_test))
}

impl Visit<'_> for Module {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Mod(inner) if is_for_tests(&inner.attrs) => {}
            Item::Mod(inner) if inner.content.is_some() => {
                self.inline.entry(inner.ident.to_string()).or_default().visit_item_mod(inner)
            }
            Item::Use(import) if is_for_tests(&import.attrs) => {}
            Item::Use(import) => {
                self.import(&import.tree, Path::new(), matches!(import.vis, syn::Visibility::Inherited))
            }
            _ => visit::visit_item(self, item),
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.used.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }

    /// The path in `pub(in ...)` uses nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

struct Crate(BTreeMap<Path, Module>);

impl Crate {
    fn read(root: &std::path::Path) -> Self {
        let mut modules = BTreeMap::new();
        let is_own =
            |file: &PathBuf| file.ancestors().find(|folder| folder.join("lib.rs").exists()) == Some(root);
        for file in files(root, ".rs").into_iter().filter(is_own) {
            let relative = file.strip_prefix(root).unwrap().with_extension("");
            let parts = relative.iter().map(|part| part.to_string_lossy().into_owned());
            let path: Path = parts.filter(|part| part != "mod" && part != "lib").collect();
            if !path.iter().any(|part| ["tests", "build", "main"].contains(&part.as_str())) {
                let mut module = Module::default();
                module.visit_file(&syn::parse_file(&std::fs::read_to_string(&file).unwrap()).unwrap());
                for (name, inner) in std::mem::take(&mut module.inline) {
                    modules.insert([&path[..], &[name]].concat(), inner);
                }
                modules.insert(path, module);
            }
        }
        Self(modules)
    }

    /// The module that defines what `written` means in the module `here`. A path that leaves the crate, or names
    /// nothing imported, ends where it does so.
    fn home(&self, here: &[String], written: &[String]) -> Path {
        let Some((first, rest)) = written.split_first() else { return here.to_vec() };
        let child = [here, std::slice::from_ref(first)].concat();
        match first.as_str() {
            "crate" => self.home(&[], rest),
            "self" => self.home(here, rest),
            "super" => self.home(&here[..here.len() - 1], rest),
            _ if self.0.contains_key(&child) => self.home(&child, rest),
            name => match self.0[here].imports.get(name) {
                Some(imported) if imported[0] != name => self.home(here, &[imported, rest].concat()),
                _ => {
                    let is_from_below = |path: &Path| !["crate", "super"].contains(&path[0].as_str());
                    let exports_it = |child: &Path| {
                        self.0
                            .get(child)
                            .and_then(|module| module.imports.get(name))
                            .is_some_and(is_from_below)
                    };
                    let exporter =
                        self.0[here].exported.iter().map(|child| [here, child].concat()).find(exports_it);
                    exporter.map_or_else(|| here.to_vec(), |child| self.home(&child, written))
                }
            },
        }
    }

    fn dependencies(&self) -> BTreeSet<(String, String)> {
        let mut dependencies = BTreeSet::new();
        for (path, module) in self.0.iter().filter(|(path, _)| !path.is_empty()) {
            // A single name that is no import is a local one, even if a module has it too.
            let is_local = |used: &&Path| used.len() == 1 && !module.imports.contains_key(&used[0]);
            let homes = module.used.iter().filter(|used| !is_local(used)).map(|used| self.home(path, used));
            dependencies
                .extend(homes.filter(|home| home != path).map(|home| (path.join("/"), home.join("/"))));
        }
        dependencies
    }
}

#[test]
fn no_files_use_each_other_in_a_circle() {
    let mut dependencies = BTreeSet::new();
    for top in files(&in_project("src"), "lib.rs") {
        let root = top.parent().unwrap();
        let named = |module| format!("{}/{module}", root.file_name().unwrap().display());
        let within = Crate::read(root).dependencies();
        dependencies.extend(within.into_iter().map(|(user, used)| (named(user), named(used))));
    }
    assert!(dependencies.contains(&("kernel/theorem".to_owned(), "kernel/question".to_owned())));
    let mut graph = DiGraph::<&str, ()>::new();
    let mut nodes = BTreeMap::new();
    for (user, used) in &dependencies {
        let [from, to] = [user, used].map(|file| *nodes.entry(file).or_insert_with(|| graph.add_node(file)));
        graph.add_edge(from, to, ());
    }
    let components = tarjan_scc(&graph).into_iter().filter(|component| component.len() > 1);
    let circles: Vec<Vec<&str>> =
        components.map(|nodes| nodes.iter().map(|node| graph[*node]).collect()).collect();
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn the_trusted_crates_use_no_solver_format_or_command_line() {
    for name in ["terms", "kernel"] {
        let manifest = std::fs::read_to_string(in_project(&format!("src/{name}/Cargo.toml"))).unwrap();
        let (_, section) = manifest.split_once("[dependencies]\n").unwrap();
        for line in section
            .lines()
            .take_while(|line| !line.starts_with('['))
            .filter(|line| line.starts_with(char::is_alphabetic))
        {
            let used = line.split(['.', ' ']).next().unwrap();
            assert!(TRUSTED_CRATES.contains(&used), "{name} uses {used}");
        }
    }
}

#[test]
fn the_command_uses_only_the_public_face_of_the_library() {
    let modules = ["cli", "batch", "serve"].map(|name| files(&in_project("src").join(name), ".rs"));
    for file in modules.into_iter().flatten().chain(["src/main.rs", "src/files.rs"].map(in_project)) {
        let code = std::fs::read_to_string(&file).unwrap();
        assert!(!code.contains("dwindle_"), "{} names an inner crate", file.display());
    }
}
