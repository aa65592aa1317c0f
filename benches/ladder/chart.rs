//! The chart: a row for each contender, on a logarithmic scale.

pub(crate) struct Rung {
    pub(crate) name: &'static str,
    pub(crate) is_ours: bool,
    /// Its time over Chez Scheme's, for each workload.
    pub(crate) ratios: Vec<f64>,
}

impl Rung {
    pub(crate) fn mean(&self) -> f64 {
        (self.ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / self.ratios.len() as f64).exp()
    }
}

const ROW: usize = 34;
const TOP: usize = 62;
const LEFT: f64 = 130.0;
const WIDTH: f64 = 560.0;

pub(crate) fn svg(mut rungs: Vec<Rung>) -> String {
    rungs.sort_by(|a, b| b.mean().total_cmp(&a.mean()));
    let logarithms = || rungs.iter().flat_map(|rung| &rung.ratios).map(|ratio| ratio.log10());
    let (least, most) =
        (logarithms().fold(0.0, f64::min) - 0.1, logarithms().fold(0.0, f64::max) + 0.1);
    let x = |ratio: f64| LEFT + WIDTH * (ratio.log10() - least) / (most - least);
    let bottom = TOP + ROW * rungs.len();
    let mut parts = vec![
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 {}" font-family="sans-serif" font-size="14">"#, bottom + 30),
        r##"<rect width="100%" height="100%" fill="#fff"/>"##.to_owned(),
        r#"<text x="12" y="24" font-weight="bold">Time, as a multiple of Chez Scheme's (less is faster)</text>"#.to_owned(),
        r##"<text x="12" y="44" fill="#515b6c">A small dot is one workload, and the large one their geometric mean. Ours are blue.</text>"##.to_owned(),
    ];
    for tick in [0.1, 0.3, 1.0, 3.0, 10.0, 30.0, 100.0, 300.0_f64]
        .into_iter()
        .filter(|tick| (least..most).contains(&tick.log10()))
    {
        let (x, y) = (x(tick), bottom + 18);
        parts.push(format!(r##"<path d="M{x:.0} {TOP}V{bottom}" stroke="#dde1e8"/><text x="{x:.0}" y="{y}" text-anchor="middle">{tick}</text>"##));
    }
    for (row, rung) in rungs.iter().enumerate() {
        let (y, colour) = (TOP + ROW * row + 22, if rung.is_ours { "#1553b7" } else { "#515b6c" });
        let dot =
            |ratio: f64, look: &str| format!(r#"<circle cx="{:.0}" cy="{y}" {look}/>"#, x(ratio));
        parts.push(format!(
            r#"<g fill="{colour}"><text x="{}" y="{}" text-anchor="end">{}</text>"#,
            LEFT - 10.0,
            y + 5,
            rung.name
        ));
        parts.extend(rung.ratios.iter().map(|ratio| dot(*ratio, r#"r="3" opacity="0.35""#)));
        parts.push(dot(rung.mean(), r#"r="6""#));
        let decimals = usize::from(rung.mean() < 10.0);
        parts.push(format!(r#"<text x="{:.0}" y="{}" text-anchor="middle" font-weight="bold">{:.decimals$}</text></g>"#, x(rung.mean()), y - 10, rung.mean()));
    }
    parts.join("\n") + "\n</svg>\n"
}
