//! No file depends on itself by way of its neighbours, so each folder can be read from the bottom up.
//! And a name means one thing.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The segments of a path from the crate's root, such as `arith`, `int`.
type ItemPath = Vec<String>;

/// What one file names.
#[derive(Default)]
struct Module {
    /// Each name that a `use` brings in, with its path as written.
    imports: BTreeMap<String, ItemPath>,
    /// The paths that its code depends on, as written. Passing a name on with `pub use` is no dependence.
    mentions: Vec<ItemPath>,
    /// The types and traits that it defines.
    types: Vec<String>,
}

/// Words, `::`, and single signs. Comments and the tests at the end are left out.
fn tokens(source: &str) -> Vec<String> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let mut spaced = String::new();
    for character in code.lines().flat_map(|line| line.split("//").next().unwrap().chars().chain([' '])) {
        if character.is_alphanumeric() || "_:".contains(character) {
            spaced.push(character);
        } else {
            spaced.extend([' ', character, ' ']);
        }
    }
    spaced.replace("::", " :: ").split_whitespace().map(String::from).collect()
}

/// The names and paths of a tree such as `a::{b, c::d as e}`.
fn use_tree(tokens: &[String]) -> Vec<(String, ItemPath)> {
    let (mut found, mut path, mut open_braces) = (Vec::new(), ItemPath::new(), vec![0]);
    let mut tokens = tokens.iter().map(String::as_str).chain([","]);
    let mut name = None;
    while let Some(token) = tokens.next() {
        match token {
            "::" => {}
            "{" => open_braces.push(path.len()),
            "as" => name = tokens.next().map(String::from),
            "self" if !path.is_empty() => name = path.last().cloned(),
            "," | "}" => {
                found.extend(name.take().map(|name| (name, path.clone())));
                if token == "}" {
                    open_braces.pop();
                }
                path.truncate(open_braces[open_braces.len() - 1]);
            }
            segment => {
                path.push(segment.into());
                name = Some(segment.into());
            }
        }
        if token == "{" {
            name = None;
        }
    }
    found
}

impl Module {
    fn read(source: &str) -> Module {
        let (tokens, mut module, mut at) = (tokens(source), Module::default(), 0);
        while at < tokens.len() {
            let before = at.checked_sub(1).map_or("", |before| tokens[before].as_str());
            if tokens[at] == "use" && tokens[at + 2] == "::" {
                let end = at + tokens[at..].iter().position(|token| token == ";").unwrap();
                for (name, path) in use_tree(&tokens[at + 1..end]) {
                    let is_passed_on = before == "pub" || before == ")";
                    if !is_passed_on || tokens[end..].contains(&name) {
                        module.mentions.push(path.clone());
                    }
                    module.imports.insert(name, path);
                }
                at = end;
            } else if before != "::" && tokens.get(at + 1).is_some_and(|next| next == "::") {
                let rest = tokens[at + 1..].chunks_exact(2).take_while(|pair| pair[0] == "::");
                let path = [&tokens[at]].into_iter().chain(rest.map(|pair| &pair[1]));
                module.mentions.push(path.cloned().collect());
            } else if ["struct", "enum", "trait"].contains(&before)
                && tokens[at].starts_with(char::is_uppercase)
            {
                module.types.push(tokens[at].trim_end_matches(':').into());
            }
            at += 1;
        }
        module
    }
}

#[derive(Default)]
struct Crate(BTreeMap<ItemPath, Module>);

impl Crate {
    fn read_folder(&mut self, folder: &Path, path: &[String]) {
        for entry in std::fs::read_dir(folder).unwrap() {
            let file = entry.unwrap().path();
            let name = file.file_stem().unwrap().to_str().unwrap();
            let inner = [path, &[name.into()]].concat();
            match name {
                "tests" | "main" => {}
                _ if file.is_dir() => self.read_folder(&file, &inner),
                _ => {
                    let own = if name == "mod" || name == "lib" { path.to_vec() } else { inner };
                    self.0.insert(own, Module::read(&std::fs::read_to_string(&file).unwrap()));
                }
            }
        }
    }

    /// The module that defines what `path` names in the module `from`, following re-exports.
    fn definer(&self, from: &[String], path: &[String]) -> ItemPath {
        let Some((first, rest)) = path.split_first() else { return from.to_vec() };
        let child = [from, std::slice::from_ref(first)].concat();
        match first.as_str() {
            "crate" => self.definer(&[], rest),
            "self" => self.definer(from, rest),
            "super" => self.definer(&from[..from.len() - 1], rest),
            _ if self.0.contains_key(&child) => self.definer(&child, rest),
            _ => match self.0[from].imports.get(first) {
                Some(import) if import[0] != *first => self.definer(from, &[import, rest].concat()),
                _ => from.to_vec(),
            },
        }
    }

    /// The dependences among a folder's entries that lie on a circle. A folder inside it is one entry.
    fn circles(&self, folder: &[&str]) -> Vec<String> {
        let entry = |path: &[String]| {
            let is_inside = path.get(..folder.len()).is_some_and(|start| start == folder);
            is_inside.then(|| path.get(folder.len()).map_or("mod.rs".into(), String::clone))
        };
        let mut uses: BTreeSet<(String, String)> = BTreeSet::new();
        for (path, module) in &self.0 {
            let used = module.mentions.iter().filter_map(|mention| entry(&self.definer(path, mention)));
            uses.extend(used.filter_map(|used| Some((entry(path).filter(|user| *user != used)?, used))));
        }
        let leads = |from: &String, to: &String| {
            let (mut seen, mut waiting) = (BTreeSet::new(), vec![from]);
            while let Some(next) = waiting.pop() {
                waiting.extend(
                    uses.iter()
                        .filter(|(user, used)| user == next && seen.insert(used))
                        .map(|(_, used)| used),
                );
            }
            seen.contains(to)
        };
        let circular = uses.iter().filter(|(user, used)| leads(used, user));
        circular.map(|(user, used)| format!("{user} uses {used}")).collect()
    }
}

#[test]
fn imports_form_no_circle() {
    let mut sources = Crate::default();
    sources.read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[]);
    let folders: [&[&str]; 5] = [&[], &["arith"], &["solve", "search"], &["syntax"], &["syntax", "language"]];
    let circles = folders.map(|folder| (folder.join("/"), sources.circles(folder)));
    assert!(circles.iter().all(|(_, found)| found.is_empty()), "{circles:#?}");
}

#[test]
fn types_share_a_name_only_where_one_is_the_public_face_of_the_other() {
    let mut sources = Crate::default();
    sources.read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[]);
    let mut seen = BTreeSet::new();
    let repeated: BTreeSet<&String> =
        sources.0.values().flat_map(|module| &module.types).filter(|name| !seen.insert(*name)).collect();
    assert_eq!(
        Vec::from_iter(repeated),
        ["Cell", "Layer", "Point", "Projection", "Purpose", "Round", "System"]
    );
}

#[test]
fn a_circle_is_found_through_re_exports_and_paths_in_code() {
    let circles = |last: &str| {
        let files = [
            ("f", "mod a; mod b; mod c; pub(crate) use a::A; pub use self::b::{B, Other as C};"),
            ("f a", "use super::{c::{self}, B}; struct A(B);"),
            ("f b", last),
            ("f c", "// use super::A;"),
            ("", "mod f;"),
        ];
        let path = |words: &str| words.split_whitespace().map(String::from).collect();
        Crate(files.map(|(name, source)| (path(name), Module::read(source))).into()).circles(&["f"])
    };
    assert_eq!(circles("struct B(std::vec::Vec<u8>);"), [""; 0]);
    assert_eq!(circles("use crate::f::A; struct B(A);"), ["a uses b", "b uses a"]);
    assert_eq!(circles("fn make() { super::A::new() }"), ["a uses b", "b uses a"]);
}
