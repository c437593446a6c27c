//! Lets the tests that need the reference corpus show as ignored where there is none.

fn main() {
    println!("cargo::rerun-if-env-changed=TRACKSIDE_CORPUS");
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    if std::env::var_os("TRACKSIDE_CORPUS").is_some_and(|folder| !folder.is_empty()) {
        println!("cargo::rustc-cfg=corpus");
    }
}
