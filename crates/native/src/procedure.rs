//! A procedure's instructions, and which registers are still needed at each.

use bytecode::instruction::Instruction::{self, *};
use bytecode::instruction::{ARGUMENTS, CLOSURE, Capture, Code, Pc, Reg, Template};

/// A procedure that is larger than one of these stays bytecode. So the time to compile one has a
/// bound, and the time for a program is linear.
const MOST_INSTRUCTIONS: usize = 2000;
const MOST_PARAMETERS: u32 = 24;
const MOST_CARRIED: usize = 64;

/// A bit for each register.
type Registers = u128;

pub(crate) struct Procedure {
    pub(crate) template: u32,
    /// The instruction after its `Enter`.
    pub(crate) start: Pc,
    /// Before each instruction, the registers that are read before they are next written.
    live: Vec<Registers>,
}

impl Procedure {
    /// None, if it is too large.
    pub(crate) fn new(code: &Code, template: u32) -> Option<Procedure> {
        let Template { entry, arity, .. } = code.templates[template as usize];
        let rest = code.instructions[entry as usize + 1..].iter().take(MOST_INSTRUCTIONS);
        let own = Vec::from_iter(rest.take_while(|it| !matches!(it, Enter(_) | Halt)));
        if own.len() == MOST_INSTRUCTIONS || arity > MOST_PARAMETERS {
            return None;
        }
        // Every jump goes forward, so one pass backward is enough.
        let (start, mut live) = (entry + 1, vec![0; own.len() + 1]);
        for (index, instruction) in own.iter().enumerate().rev() {
            let (reads, writes) = operands(code, **instruction)?;
            let mut instruction = **instruction;
            let jumped = instruction.target().map_or(0, |pc| live[(*pc - start) as usize]);
            let after = match instruction {
                Jump(_) => jumped,
                Return(_) | ReturnK(_) | Deliver(_) => 0,
                TailCall { .. } | TailCallOne { .. } | TailCallKnown { .. } => 0,
                TailSend { .. } | TailCallFree { .. } => 0,
                // It writes its result only where it jumps.
                Ready(to, ..) => live[index + 1] | jumped & !bit(to)?,
                _ => live[index + 1] | jumped,
            };
            live[index] = after & !writes | reads;
        }
        live.pop();
        Some(Procedure { template, start, live })
    }

    pub(crate) fn len(&self) -> usize {
        self.live.len()
    }

    pub(crate) fn is_live(&self, pc: Pc, register: Reg) -> bool {
        bit(register).is_some_and(|bit| self.live[(pc - self.start) as usize] & bit != 0)
    }
}

/// The template of the procedure that starts at `entry`.
pub(crate) fn template_at(code: &Code, entry: Pc) -> u32 {
    let Enter(template) = code.instructions[entry as usize] else {
        unreachable!("the code is watched")
    };
    template
}

fn bit(register: Reg) -> Option<Registers> {
    (1 as Registers).checked_shl(register)
}

fn set(registers: impl IntoIterator<Item = Reg>) -> Option<Registers> {
    registers.into_iter().try_fold(0, |set, register| Some(set | bit(register)?))
}

/// The registers that `instruction` reads, and those that it writes.
fn operands(code: &Code, instruction: Instruction) -> Option<(Registers, Registers)> {
    let arguments = |frame: Reg, count: u32| set((frame + ARGUMENTS..).take(count as usize));
    let of_known = |frame: Reg, entry: Pc| {
        let callee = &code.templates[template_at(code, entry) as usize];
        Some(
            arguments(frame, callee.arity)?
                | set((!callee.captures.is_empty()).then_some(frame + CLOSURE))?,
        )
    };
    let captured = |template: u32| {
        let captures = Some(&code.templates[template as usize].captures)
            .filter(|it| it.len() <= MOST_CARRIED)?;
        set(captures.iter().filter_map(|capture| match *capture {
            Capture::Register(register) => Some(register),
            Capture::Captured(_) => Some(CLOSURE),
            Capture::Continuation => None,
        }))
    };
    Some(match instruction {
        Int(to, _) | Static(to, _) | Blank(to, ..) | Mutex(to) => (0, bit(to)?),
        Captured(to, _) | CapturedCallee(to, _) => (bit(CLOSURE)?, bit(to)?),
        Move(to, a)
        | AddK(to, a, _)
        | SubK(to, a, _)
        | KSub(to, _, a)
        | Car(to, a)
        | Cdr(to, a)
        | Record1(_, to, a)
        | Field(to, a, _)
        | Filled(to, a, _)
        | Part(_, to, a, _)
        | Member(to, a, _)
        | Newref(to, a)
        | Length(to, a)
        | Peek(to, a)
        | Spawn(to, a)
        | CallFree { frame: to, callee: a } => (bit(a)?, bit(to)?),
        Add(to, a, b)
        | Sub(to, a, b)
        | Mul(to, a, b)
        | Div(to, a, b)
        | Cons(to, a, b)
        | Record2(_, to, a, b)
        | Array(to, a, b)
        | Element(to, a, b)
        | Update(to, a, b)
        | CallOne { frame: to, callee: a, argument: b } => (set([a, b])?, bit(to)?),
        Operate { to, first, count } => (set(first..first + count)?, bit(to)?),
        ArrayOfCells(to, first) => (set(first..first + 3)?, bit(to)?),
        Closure(to, template) => (captured(template)?, bit(to)?),
        Push(template) => (captured(template)?, 0),
        Resume(_) => (bit(CLOSURE)?, 0),
        SetStatic(_, a)
        | IfTrue(a, _)
        | IfNull(a, _)
        | IfK(_, a, ..)
        | IfClosure(a, _)
        | IfShape(a, ..)
        | IfUnderstands(a, ..)
        | Ready(_, a, _)
        | CheckCallee(a)
        | CheckInteger(a)
        | CheckList(a)
        | CheckLength(a, _)
        | CheckShape(a, _)
        | Return(a)
        | Deliver(a)
        | Wait(a)
        | Signal(a) => (bit(a)?, 0),
        If(_, a, b, _)
        | IfSmall(a, b, _)
        | SetField(a, _, b)
        | SetPart(_, a, _, b)
        | Tie { closure: a, value: b, .. }
        | TailCallOne { callee: a, argument: b }
        | TailCallFree { callee: a, argument: b } => (set([a, b])?, 0),
        SetElement(a, b, c) => (set([a, b, c])?, 0),
        Call { frame, callee, count } => (bit(callee)? | arguments(frame, count)?, bit(frame)?),
        TailCall { callee, count } => (bit(callee)? | arguments(0, count)?, 0),
        Send { frame, count, .. } => (arguments(frame, count)?, bit(frame)?),
        TailSend { count, .. } => (arguments(0, count)?, 0),
        CallKnown { frame, entry } => (of_known(frame, entry)?, bit(frame)?),
        TailCallKnown { entry } => (of_known(0, entry)?, 0),
        Jump(_) | ReturnK(_) | Enter(_) | Halt | Tick(_) | Yield => (0, 0),
    })
}
