//! How `generate` and `crosscheck` write interfaces, `cast` and `instanceof`.

use checked::recipes::annotated;
use classes::recipes::{CLASS, METHOD, OBJECT, program};
use front::tree::Field;
use generator::Type::{Bool, Int};
use generator::{Form, Generator, Recipes, Tried, Type};

pub(crate) fn add(r: &mut Recipes) {
    r.reword_probes(|probe| with_typed_classes(probe.text));
    checked::recipes::add(r);
    r.makers.extend([instanceof as Form, through_interface]);
    let whole = |g: &mut Generator<'_>| {
        let classes = program(g, |_, class| if class == "c1" { " implements k" } else { "" });
        format!("interface k method int m1(a : int) {classes}")
    };
    r.programs("", whole, PROBES);
    r.type_probe(TYPE_PROBES);
    let about = "In the book's own interpreter, no object is an instance of an interface.";
    r.departure("interface-instance", about, tests_for_an_interface);
    let about = "The book's own checker lets `initialize` be sent, which is unsound.";
    r.departure("initialize-sent", about, |_| false);
    let about = "The book's own checker does not look up the names in an annotation.";
    r.departure("unknown-name", about, |_| false);
}

/// A probe of CLASSES, with types. An `initialize` that does anything ends in a `set`.
fn with_typed_classes(text: &str) -> String {
    annotated(&text.replace("proc (o)", "proc (o : c)"), |before, _| before.ends_with("method "))
        .replace("int initialize", "void initialize")
        .replace("void initialize() 0", "int initialize() 0")
        .replace("field ", "field int ")
}

fn tests_for_an_interface(tried: &Tried<'_>) -> bool {
    let mut tests = tried.all("cast-exp").chain(tried.all("instanceof-exp"));
    tests.any(|test| {
        let name = test.form().words()[0].name;
        let is_it = |field: &Field<'_>| matches!(field, Field::Atom(it) if it == name.as_str());
        tried.all("an-interface-decl").any(|interface| is_it(&interface.form().fields()[0]))
    })
}

#[rustfmt::skip]
const PROBES: &[(&str, &str)] = &[
    ("interface", "interface k method int m() class c extends object implements k method int initialize() 0 method int m() # (proc (o : k) send o m() new c())"),
    ("instanceof", "class c extends object method int initialize() 0 class d extends c class e extends d if instanceof new c() d then # else if instanceof new e() c then # else #"),
    ("instanceof", "class c extends object method int initialize() 0 class d extends c class e extends c if instanceof new d() e then # else if instanceof new d() c then if instanceof new d() d then # else # else #"),
    ("cast", "class c extends object method int initialize() 0 class d extends c method int m() # class e extends d method int m() # send cast cast new e() c d m()"),
    ("cast-check", "class c extends object method int initialize() 0 class d extends c let o = cast new c() d in #"),
    ("cast-check", "class c extends object method int initialize() 0 class d extends c class e extends c let o = cast new d() e in #"),
    ("interface-instance", "interface k method int m() class c extends object implements k method int initialize() 0 method int m() # instanceof new c() k"),
    ("interface-instance", "interface k method int m() class c extends object implements k method int initialize() 0 method int m() # send cast new c() k m()"),
];

#[rustfmt::skip]
const TYPE_PROBES: &[(&str, &str)] = &[
    ("type-of-new", "class c extends object method int initialize() 0 let a = # in new c()"),
    ("type-of-new", "class c extends object method int initialize() 0 class d extends c let a = # in new d()"),
    ("type-of-send", "class c extends object method int initialize() 0 method bool m(a : int) zero?(a) send new c() m(#)"),
    ("type-of-send", "class c extends object method int initialize() 0 method c m() self class d extends c method int k() # send new d() m()"),
    ("type-of-self", "class c extends object method int initialize() 0 class d extends c method d m() self let a = # in send new d() m()"),
    ("type-of-field", "class c extends object field int n field bool k method int initialize() n class d extends c field bool n method bool m() if k then n else n #"),
    ("type-of-super", "class c extends object method int initialize() 0 method c m() self class d extends c method d m() self method c k() if zero?(#) then super m() else new c() #"),
    ("type-of-set", "let a = # in set a = #"),
    ("type-of-cast", "class c extends object method int initialize() 0 class d extends c let a = # in cast new c() d"),
    ("type-of-instanceof", "class c extends object method int initialize() 0 class d extends c let a = # in instanceof new c() d"),
    ("type-of-begin", "begin #; zero?(#) end"),
    ("sum-mismatch", "+(#, zero?(#))"),
    ("sum-mismatch", "+(zero?(#), #)"),
    ("set-mismatch", "let a = # in set a = zero?(#)"),
    ("subclass", "class c extends object method int initialize() 0 class d extends c class e extends d (proc (o : c) # new e())"),
    ("subclass", "class c extends object method int initialize() 0 class d extends c class e extends d method c m(o : c) new e() let o = new c() in begin set o = send new e() m(new e()); # end"),
    ("superclass", "class c extends object method int initialize() 0 class d extends c (proc (o : d) # new c())"),
    ("superclass", "class c extends object method int initialize() 0 class d extends c class e extends c (proc (o : d) # new e())"),
    ("implements", "interface k method int m() class c extends object implements k method int initialize() 0 method int m() # class d extends c (proc (o : k) send o m() new d())"),
    ("implements", "interface j interface k method int m() class c extends object implements j implements k method int initialize() 0 method int m() # class d extends c (proc (o : k, p : j) # new d() new d())"),
    ("not-implemented", "interface k method int m() class c extends object method int initialize() 0 method int m() # (proc (o : k) # new c())"),
    // A procedure may take a wider type than is asked, and give a narrower one. Not the reverse.
    ("argument-variance", "class c extends object method int initialize() 0 class d extends c (proc (f : (d -> int)) # proc (o : c) 0)"),
    ("argument-variance", "class c extends object method int initialize() 0 class d extends c (proc (f : (c -> int)) # proc (o : d) 0)"),
    ("argument-variance", "class c extends object method int initialize() 0 method int m(o : c) # class d extends c method int m(o : d) # #"),
    ("result-variance", "class c extends object method int initialize() 0 class d extends c (proc (f : (int -> c)) # proc (a : int) new d())"),
    ("result-variance", "class c extends object method int initialize() 0 class d extends c (proc (f : (int -> d)) # proc (a : int) new c())"),
    ("result-variance", "class c extends object method int initialize() 0 method c m() self class d extends c method d m() self #"),
    ("equal-branches", "class c extends object method int initialize() 0 class d extends c if zero?(#) then new c() else new d()"),
    ("equal-result", "class c extends object method int initialize() 0 class d extends c letrec c f(n : int) = new d() in #"),
    ("list-invariance", "class c extends object method int initialize() 0 class d extends c proc (b : listof d) (proc (a : listof c) # b)"),
    ("override-mismatch", "class c extends object method int initialize() 0 method int m() # class d extends c method bool m() zero?(#) #"),
    ("override-mismatch", "class c extends object method int initialize() 0 method int m() # class d extends c class e extends d method int m(a : int) # #"),
    ("own-initialize", "class c extends object method int initialize() 0 class d extends c method bool initialize(a : int) zero?(a) new d(#)"),
    ("body-mismatch", "class c extends object method int initialize() 0 method bool m() # #"),
    ("body-mismatch", "class c extends object method int initialize() 0 class d extends c method d m() new c() #"),
    ("missing-method", "interface k method int m() class c extends object implements k method int initialize() 0 #"),
    ("missing-method", "interface k method int m() method int get() class c extends object implements k method int initialize() 0 method int m() # #"),
    ("interface-mismatch", "interface k method int m() class c extends object implements k method int initialize() 0 method bool m() zero?(#) #"),
    ("send-mismatch", "class c extends object method int initialize() 0 method int m(a : int) a send new c() m(zero?(#))"),
    ("send-mismatch", "class c extends object method int initialize() 0 method int m(a : int) a send new c() m(#, #)"),
    ("super-mismatch", "class c extends object method int initialize() 0 method int m(a : int) a class d extends c method int k() super m(zero?(#)) #"),
    ("new-mismatch", "class c extends object method int initialize(a : int) a new c(zero?(#))"),
    ("new-mismatch", "class c extends object method int initialize() 0 new c(#)"),
    ("new-of-interface", "interface k method int initialize() let o = new k() in #"),
    ("unknown-method", "class c extends object method int initialize() 0 class d extends c method int ghost() # proc (o : c) send o ghost()"),
    ("unknown-method", "interface k method int m() class c extends object implements k method int initialize() 0 method int m() # method int ghost() # proc (o : k) send o ghost()"),
    ("receiver-mismatch", "class c extends object method int initialize() 0 method int m() # send # m()"),
    ("cast-mismatch", "class c extends object method int initialize() 0 cast # c"),
    ("cast-mismatch", "class c extends object method int initialize() 0 instanceof # c"),
    ("no-initialize", "class c extends object method int m() # #"),
    ("repeated-method", "class c extends object method int initialize() 0 method int m() # method int m() # #"),
    ("implements-a-class", "class c extends object method int initialize() 0 class d extends object implements c method int initialize() 0 #"),
    ("initialize-sent", "class c extends object method int initialize() 0 let a = # in send new c() initialize()"),
    ("unknown-name", "let f = proc (a : nowhere) a in #"),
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
