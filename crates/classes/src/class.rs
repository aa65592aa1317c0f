//! Classes, and the class environment (sections 9.4.3 and 9.4.4).
//!
//! A class's tables are its parent's with its own entries added. They are persistent, so a long
//! chain of classes shares them, and a method is found by one look-up however far up it is.

use crate::declarations::{ClassDecl, MethodDecl, OBJECT};
use crate::errors;
use front::{Error, ErrorKind, Identifier, Name, Node, Result};
use resources::Deep;
use rustc_hash::FxBuildHasher;
use std::cell::OnceCell;
use std::rc::{Rc, Weak};

// helper
/// The book's `a-class`. Its tables have what it inherits too.
pub struct Class<E: 'static> {
    pub(crate) name: Name,
    parent: Deep<Option<Rc<Class<E>>>>,
    /// Those of its ancestors too, the oldest first: each name, and the class that declares it.
    pub(crate) fields: im::Vector<(Name, Name)>,
    pub(crate) methods: im::HashMap<Name, Rc<Method<E>>, FxBuildHasher>,
    /// In the variant `search`: the methods that it declares itself.
    pub(crate) own: Option<Vec<Rc<Method<E>>>>,
}

// helper
/// The book's `a-method`.
pub(crate) struct Method<E: 'static> {
    pub(crate) decl: Node<MethodDecl<E>>,
    /// The class that declares it, and how many fields that has.
    pub(crate) host: Name,
    pub(crate) fields: usize,
    /// The name `self`, which it binds to the object.
    pub(crate) receiver: Name,
}

impl<E> Class<E> {
    /// Its name.
    pub fn name(&self) -> Name {
        self.name
    }

    /// Itself, its parent, and so on up to `object`.
    pub(crate) fn lineage(&self) -> impl Iterator<Item = &Class<E>> {
        std::iter::successors(Some(self), |class| class.parent.as_deref())
    }

    /// Whether it has or inherits a method called `name`.
    pub fn has_method(&self, name: Name) -> bool {
        self.methods.contains_key(&name)
    }
}

/// The book's `the-class-env`.
pub(crate) struct ClassEnv<E: 'static> {
    classes: im::HashMap<Name, Rc<Class<E>>, FxBuildHasher>,
    /// The name of the method that `new` applies.
    pub(crate) initialize: Name,
}

impl<E> ClassEnv<E> {
    /// One that has only `object`.
    pub(crate) fn initial(is_searched: bool) -> ClassEnv<E> {
        let (name, (fields, methods)) = (Name::new(OBJECT), Default::default());
        let object = Rc::new(Class {
            name,
            parent: Deep::new(None),
            fields,
            methods,
            own: is_searched.then(Vec::new),
        });
        ClassEnv {
            classes: [(name, object)].into_iter().collect(),
            initialize: Name::new("initialize"),
        }
    }

    // clause: a-class-decl
    /// The book's `initialize-class-env!`: these classes, and those of `decls`.
    pub(crate) fn initialize_class_env(&self, decls: &[Node<ClassDecl<E>>]) -> Result<ClassEnv<E>> {
        let mut all = ClassEnv { classes: self.classes.clone(), ..*self };
        let receiver = Name::new("self");
        for decl in decls.iter().map(|decl| &*decl.exp) {
            let parent = all.lookup_class(&decl.parent).map_err(errors::as_parent)?;
            let (name, mut fields, mut methods) =
                (decl.name.name, parent.fields.clone(), parent.methods.clone());
            fields.extend(decl.fields.iter().map(|field| (field.name, name)));
            // Of two methods of one name, the first wins.
            for decl in decl.methods.iter().rev() {
                let method =
                    Method { decl: decl.clone(), host: name, fields: fields.len(), receiver };
                methods.insert(decl.exp.name.name, Rc::new(method));
            }
            let own = parent.own.as_ref().map(|_| {
                decl.methods.iter().map(|it| methods[&it.exp.name.name].clone()).collect()
            });
            let parent = Deep::new(Some(parent.clone()));
            all.classes.insert(name, Rc::new(Class { name, parent, fields, methods, own }));
            resources::memory::check()?;
        }
        Ok(all)
    }

    /// The book's `lookup-class`.
    pub(crate) fn lookup_class(&self, name: &Identifier) -> Result<&Rc<Class<E>>> {
        self.classes.get(&name.name).ok_or_else(|| errors::no_class(name, self.classes.keys()))
    }
}

// helper: site
/// What an expression knows of where it is written: the classes of its program, and the parent of
/// the class that it stands in. The book has the one in a global variable and the other in the
/// environment. Kept here, they do not change when a REPL declares a class anew.
pub struct Site<E: 'static>(OnceCell<(Weak<ClassEnv<E>>, Parent<E>)>);

type Parent<E> = Option<Weak<Class<E>>>;

impl<E> Default for Site<E> {
    fn default() -> Self {
        Site(OnceCell::new())
    }
}

impl<E> Site<E> {
    pub(crate) fn set(&self, classes: &Rc<ClassEnv<E>>, host: Option<&Class<E>>) {
        let parent = host.and_then(|host| host.parent.as_ref());
        self.0.get_or_init(|| (Rc::downgrade(classes), parent.map(Rc::downgrade)));
    }

    /// The session keeps them, so this fails only in a value that has outlived its own.
    pub(crate) fn classes(&self) -> Result<Rc<ClassEnv<E>>> {
        self.0.get().and_then(|(classes, _)| classes.upgrade()).ok_or_else(|| {
            Error::new(ErrorKind::Runtime, "the session that had this class has ended")
        })
    }

    /// None, outside a method.
    pub(crate) fn parent(&self) -> Option<Rc<Class<E>>> {
        self.0.get()?.1.as_ref()?.upgrade()
    }
}
