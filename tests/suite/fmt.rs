//! `fmt --check` and `fmt --write`, and comments in old code pages.

use crate::binaries::run;
use encoding_rs::{
    EUC_KR, GBK, IBM866, MACINTOSH, SHIFT_JIS, WINDOWS_1250, WINDOWS_1254, WINDOWS_1255,
};
use std::fs;

#[test]
fn check_names_what_would_change_and_write_changes_it() -> std::io::Result<()> {
    let directory = tempfile::tempdir()?;
    let [tidy, untidy, wrong] =
        ["a", "b", "c"].map(|name| directory.path().join(name).display().to_string());
    for (file, text) in [(&tidy, "-(1, 2)\n"), (&untidy, "-( 1,2)"), (&wrong, "-( 1,")] {
        fs::write(file, text)?;
    }
    let ran = run(&["let-lang", "fmt", "--check", &tidy, &untidy], "");
    assert_eq!((ran.code, ran.stdout), (Some(1), format!("{untidy} would change\n")));
    assert_eq!(run(&["let-lang", "fmt", "--write", &wrong, &untidy], "").code, Some(1));
    assert_eq!(
        (fs::read_to_string(&untidy)?, fs::read_to_string(&wrong)?),
        ("-(1, 2)\n".into(), "-( 1,".into())
    );
    assert_eq!(run(&["let-lang", "fmt", "--check", &tidy, &untidy], "").code, Some(0));
    assert_eq!(fs::read_dir(directory.path())?.count(), 3);
    Ok(())
}

#[test]
fn write_keeps_the_encoding_or_refuses() -> std::io::Result<()> {
    let file = tempfile::NamedTempFile::new()?.into_temp_path();
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let damaged = b"% \xc3\xa9\xc3\xa9 \xff\n-( 1,2)".to_vec();
    for (before, after, code) in [
        (utf16("\u{feff}% é\r\n-( 1,2)"), utf16("\u{feff}% é\r\n-(1, 2)\r\n"), 0),
        (b"% caf\xe9\n-( 1,2)".to_vec(), b"% caf\xe9\n-(1, 2)\n".to_vec(), 0),
        (damaged.clone(), damaged, 2),
    ] {
        fs::write(&file, before)?;
        let ran = run(&["let-lang", "fmt", "--write", &file.display().to_string()], "");
        assert_eq!((ran.code, fs::read(&file)?), (Some(code), after), "{}", ran.stderr);
    }
    Ok(())
}

#[test]
fn a_comment_in_any_code_page_runs_and_is_read_as_it_was_meant() {
    for (encoding, comment, is_detected) in [
        (SHIFT_JIS, "これは二つの数の差を求めるプログラムです", true),
        (IBM866, "Эта программа вычисляет разность двух чисел", true),
        (WINDOWS_1250, "Příliš žluťoučký kůň úpěl ďábelské ódy", true),
        (WINDOWS_1255, "התוכנית מחשבת את ההפרש בין שני מספרים", true),
        (WINDOWS_1254, "Bu program iki sayının farkını hesaplar, değil mi", true),
        (EUC_KR, "이 프로그램은 두 수의 차를 계산합니다", true),
        (GBK, "这个程序计算两个数的差", true),
        (MACINTOSH, "Å, ç, è, ê, ù: Åçèêù Åçèêù", false),
    ] {
        let text = format!("% {comment}\n-(x, 1)\n");
        let bytes = encoding.encode(&text).0;
        assert_eq!(run(&["let-lang"], &bytes).stdout, "9\n", "{comment}");
        let ran = run(&["let-lang", "fmt"], &bytes);
        assert!(
            ran.stderr.contains("by a guess") && (ran.stdout == text || !is_detected),
            "{}",
            ran.stdout
        );
    }
    // Hebrew in code page 862, and UTF-8 with a stray byte.
    assert_eq!(
        run(&["let-lang"], b"% \x81\x8d\x8f\x90\x9d\x81\x8d\x8f\x90 \x99\x8c\x85\x8d\n1").stdout,
        "1\n"
    );
    assert_eq!(
        run(&["let-lang"], ["let αβ = 2 in αβ % ЁЁЁ ".as_bytes(), b"\x90"].concat()).stdout,
        "2\n"
    );
}

#[cfg(unix)]
#[test]
fn write_keeps_the_files_owner_permissions_and_other_names() -> std::io::Result<()> {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
    let directory = tempfile::tempdir()?;
    let [file, twin] = ["a.let", "b.let"].map(|name| directory.path().join(name));
    let facts = || fs::metadata(&file).map(|it| (it.uid(), it.gid(), it.mode(), it.nlink()));
    // The first is renamed into its place; the others grow and shrink there.
    for (turn, text) in ["-(1,2)", "-(1,2)", "-(  1,    2)"].into_iter().enumerate() {
        fs::write(&file, text)?;
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640))?;
        // Only root may give a file away.
        let _ = chown(&file, Some(4321), Some(8765));
        if turn == 1 {
            fs::hard_link(&file, &twin)?;
        }
        let before = facts()?;
        assert_eq!(
            run(&["let-lang", "fmt", "--write", &file.display().to_string()], "").code,
            Some(0)
        );
        assert_eq!((facts()?, fs::read_to_string(&file)?), (before, "-(1, 2)\n".into()));
    }
    assert_eq!(fs::read_to_string(&twin)?, "-(1, 2)\n");
    assert_eq!(fs::read_dir(directory.path())?.count(), 2);
    Ok(())
}
