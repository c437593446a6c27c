//! The Java half of `trackside lab`. It is kept as source, and compiled with each solution.

macro_rules! files {
    ($($folder:literal: $($class:ident)*;)*) => {
        &[$($((
            concat!($folder, "/", stringify!($class), ".java"),
            include_str!(concat!("../../java/", $folder, "/", stringify!($class), ".java")),
        )),*),*]
    };
}

/// Each with its place below `cli/java`.
pub const FILES: &[(&str, &str)] = files! {
    "TSim": AddingArrayList CommandException SensorEvent TSimInterface;
    "trackside": Worker;
    "trackside/bytecode": Bytes ClassFile Classes Code ConstantPool Frames Instruction Member
        Replaces Rewriter Substitutions Survey;
    "trackside/run": Entry LabProcess Link Loader Places Printed ProcessCalls RealRun Run
        Silence;
    "trackside/virtual": ClockCalls Effort Ended LabCondition LabDate LabLatch LabLock
        LabRandom LabSemaphore LabThread MonitorCalls Mutex Names Patience Permits Points
        RandomCalls Scheduler Shared Strand ThreadCalls VirtualRun WaitSet Wake;
};
