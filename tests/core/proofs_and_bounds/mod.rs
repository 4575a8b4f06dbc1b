mod bounds;
mod cases;
mod proofs;
mod verdicts;
