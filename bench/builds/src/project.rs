//! A small Cargo project, such as a user would have, in the target directory.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use lexer_bench_grammars::Generator;
use lexer_bench_harness::Result;
use object::{Object, ObjectSection, SectionKind};

#[derive(Clone, Copy)]
pub enum Profile {
    Debug,
    Release,
}

pub struct Project {
    folder: PathBuf,
}

impl Project {
    /// A project that depends on `generator` with its default features.
    pub fn for_generator(name: &str, generator: Generator) -> Result<Self> {
        let core = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../lexer-core");
        let dependency = match generator {
            Generator::Ours => format!("lexer-core = {{ path = {core:?} }}"),
            Generator::Logos => r#"logos = "=0.16.2""#.to_owned(),
            Generator::Herring => return Err("herring's builds are not measured".into()),
        };
        Self::create(&format!("{name}-{}", generator.name()), &dependency)
    }

    pub fn without_dependencies(name: &str) -> Result<Self> {
        Self::create(name, "")
    }

    fn create(name: &str, dependency: &str) -> Result<Self> {
        let program = env::current_exe()?;
        let target = program.ancestors().nth(2).ok_or("cannot find the target directory")?;
        let project = Project { folder: target.join("bench-builds").join(name) };
        fs::create_dir_all(project.folder.join("src"))?;
        // Cargo never builds a published crate incrementally, but it would build ours so, by path.
        let manifest = format!(
            "[workspace]\n\n[package]\nname = \"sample\"\nedition = \"2021\"\n\n\
             [dependencies]\n{dependency}\n\n\
             [profile.dev.package.\"*\"]\nincremental = false\n"
        );
        fs::write(project.folder.join("Cargo.toml"), manifest)?;
        Ok(project)
    }

    pub fn has_main(&self, source: &str) -> bool {
        fs::read_to_string(self.main()).is_ok_and(|found| found == source)
    }

    /// Leaves an unchanged file alone, because Cargo would take the write for a change.
    pub fn write_main(&self, source: &str) -> Result {
        if !self.has_main(source) {
            fs::write(self.main(), source)?;
        }
        Ok(())
    }

    fn main(&self) -> PathBuf {
        self.folder.join("src/main.rs")
    }

    /// Builds the project and returns the seconds that it took, without downloads.
    pub fn build(&self, profile: Profile) -> Result<f64> {
        let profile = match profile {
            Profile::Debug => "dev",
            Profile::Release => "release",
        };
        self.cargo(&["fetch"])?;
        let start = Instant::now();
        self.cargo(&["build", "--offline", "--profile", profile])?;
        Ok(start.elapsed().as_secs_f64())
    }

    /// The bytes of machine code and initialised data in a release build.
    pub fn release_size(&self) -> Result<u64> {
        use SectionKind::{Data, ReadOnlyData, ReadOnlyDataWithRel, ReadOnlyString, Text};

        self.build(Profile::Release)?;
        let program = self.folder.join("target/release/sample");
        let bytes = fs::read(program.with_extension(env::consts::EXE_EXTENSION))?;
        let counted = [Text, Data, ReadOnlyData, ReadOnlyDataWithRel, ReadOnlyString];
        let file = object::File::parse(&*bytes)?;
        let sections = file.sections().filter(|section| counted.contains(&section.kind()));
        Ok(sections.map(|section| section.size()).sum())
    }

    /// Runs Cargo with its default settings, whatever this program's environment asks for.
    pub fn cargo(&self, args: &[&str]) -> Result {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(args).current_dir(&self.folder);
        for (name, _) in env::vars_os().filter(|(name, _)| alters_builds(&name.to_string_lossy())) {
            cargo.env_remove(name);
        }
        let output = cargo.env("CARGO_TARGET_DIR", self.folder.join("target")).output()?;
        if !output.status.success() {
            let (folder, complaint) = (&self.folder, String::from_utf8_lossy(&output.stderr));
            return Err(format!("`cargo {}` failed in {folder:?}:\n{complaint}", args[0]).into());
        }
        Ok(())
    }
}

fn alters_builds(variable: &str) -> bool {
    ["CARGO_PROFILE_", "CARGO_BUILD_", "CARGO_INCREMENTAL", "RUSTFLAGS", "RUSTC_WRAPPER"]
        .iter()
        .any(|part| variable.contains(part))
}
