//! Pajek's networks: `*Vertices`, and then `*Arcs`, `*Edges`, their lists, or a `*Matrix`.

use super::{
    graph::{self, Edge, Graph},
    matrix_market::whole_number,
    tally::MAX_NAMES,
};
use crate::{
    common::quoted,
    formats::read::{ReadError, Separator, cells::numbers::is_number, rows::table::Table},
};

pub fn parse(text: &str) -> Result<Graph, ReadError> {
    let mut graph = Graph::default();
    let mut section = String::new();
    let mut nodes = 0;
    let mut matrix_row = 0;
    for row in Table::new(text, Separator::SPACES).with_comments_after('%') {
        let row = row?;
        if let Some(name) = row.cell(0).strip_prefix('*') {
            section = name.to_lowercase();
            matrix_row = 0;
            if section == "vertices" {
                if nodes > 0 {
                    return Err(ReadError::on_line(row.line, "a second network starts here; save one to a file"));
                }
                nodes = whole_number(&row, 1, 1..=MAX_NAMES)?;
                (1..=nodes).try_for_each(|id| graph.name_node(id as i64, None))?;
            }
            continue;
        }
        let node = |column| whole_number(&row, column, 1..=nodes).map(|id| id as i64);
        let edge = |ends, weight| Edge { line: row.line, ends, weight, is_directed: !section.starts_with("edges") };
        match section.as_str() {
            "vertices" => graph.name_node(node(0)?, Some(row.cell(1)))?,
            "arcs" | "edges" => {
                let weight = if is_number(row.cell(2)) { graph::weight(row.cell(2), row.line)? } else { 1.0 };
                graph.add_edge(edge([node(0)?, node(1)?], weight))?;
            }
            "arcslist" | "edgeslist" => {
                (1..row.cells.len()).try_for_each(|column| graph.add_edge(edge([node(0)?, node(column)?], 1.0)))?
            }
            "matrix" if row.cells.len() == nodes => {
                matrix_row += 1;
                for (cell, to) in row.texts().zip(1..).filter(|&(cell, _)| cell != "0") {
                    graph.add_edge(edge([matrix_row, to], graph::weight(cell, row.line)?))?;
                }
            }
            "matrix" => return Err(ReadError::on_line(row.line, format!("a row of the matrix needs {nodes} weights"))),
            other => {
                return Err(ReadError::on_line(
                    row.line,
                    format!("the section {} is not one of a network", quoted(other)),
                ));
            }
        }
    }
    Ok(graph)
}
