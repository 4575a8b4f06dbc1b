mod bounds;
mod cases;
mod groups;
mod proofs;
mod verdicts;
