//! How `generate` and `crosscheck` write interfaces, `cast` and `instanceof`.

use classes::recipes::{CLASS, METHOD, OBJECT, program};
use generator::Type::{Bool, Int};
use generator::{Form, Generator, Recipes, Type};

pub(crate) fn add(r: &mut Recipes) {
    checked::recipes::add(r);
    r.makers.extend([instanceof as Form, through_interface]);
    let whole = |g: &mut Generator<'_>| {
        let classes = program(g, |_, class| if class == "c1" { " implements k" } else { "" });
        format!("interface k method int m1(a : int) {classes}")
    };
    r.programs("", whole, PROBES);
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("list", "(proc (a : listof int) # list(#, #))"),
    ("field", "class c extends object field int n method void initialize(a : int) set n = a method int get() n send new c(#) get()"),
    ("dynamic-dispatch", "class c extends object method int initialize() 0 method int m() # method int k() send self m() class d extends c method int m() # send new d() k()"),
    ("super-is-static", "class c extends object method int initialize() 0 method int m() # class d extends c method int m() # method int k() super m() class e extends d send new e() k()"),
    ("subtype", "class c extends object method int initialize() 0 method int m() # class d extends c method int m() # (proc (o : c) send o m() new d())"),
    ("supertype", "class c extends object method int initialize() 0 class d extends c (proc (o : d) # new c())"),
    ("interface", "interface k method int m() class c extends object implements k method int initialize() 0 method int m() # (proc (o : k) send o m() new c())"),
    ("missing-method", "interface k method int m() class c extends object implements k method int initialize() 0 #"),
    ("type-of-override", "class c extends object method int initialize() 0 method int m() # class d extends c method bool m() zero?(0) #"),
    ("type-of-result", "class c extends object method bool initialize() # #"),
    ("subtype-of-procedure", "class c extends object method int initialize() 0 class d extends c (proc (f : (d -> c)) # proc (o : c) new d())"),
    ("subtype-of-procedure", "class c extends object method int initialize() 0 class d extends c (proc (f : (c -> int)) # proc (o : d) 0)"),
    ("instanceof", "class c extends object method int initialize() 0 class d extends c if instanceof new d() c then # else #"),
    ("instanceof", "class c extends object method int initialize() 0 class d extends c if instanceof new c() d then # else #"),
    ("cast", "class c extends object method int initialize() 0 class d extends c method int m() # send cast cast new d() c d m()"),
    ("cast", "class c extends object method int initialize() 0 class d extends c begin cast new c() d; # end"),
];

fn instanceof(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let (class, _) = (*wanted == Bool).then(|| g.variable(|it| *it == CLASS))??;
    let name = if g.recipes.style.departs && g.below(4) == 3 { "k" } else { class };
    Some(format!("instanceof {} {name}", g.exp(&OBJECT)))
}

fn through_interface(g: &mut Generator<'_>, wanted: &Type) -> Option<String> {
    let can_send = *wanted == Int && g.variable(|it| *it == METHOD).is_some();
    can_send
        .then(|| format!("(proc (o : k, n : int) send o m1(n) {} {})", g.exp(&OBJECT), g.exp(&Int)))
}
