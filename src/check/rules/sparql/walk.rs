//! Walks the algebra of a query, in order to look at its parts or to change them.

use spargebra::algebra::{
    AggregateExpression, Expression, Function, GraphPattern, OrderExpression,
};

pub(super) enum Part<'q> {
    Pattern(&'q mut GraphPattern),
    Call(&'q Function, &'q mut [Expression]),
}

pub(super) fn pattern_of(query: &mut spargebra::Query) -> &mut GraphPattern {
    use spargebra::Query::{Ask, Construct, Describe, Select};
    let (Select { pattern, .. }
    | Ask { pattern, .. }
    | Construct { pattern, .. }
    | Describe { pattern, .. }) = query;
    pattern
}

pub(super) fn visit_patterns(
    pattern: &mut GraphPattern,
    action: &mut dyn FnMut(&mut GraphPattern),
) {
    visit(pattern, &mut |part| {
        if let Part::Pattern(pattern) = part {
            action(pattern);
        }
    });
}

/// Calls `action` on each part after its own parts, and on those within `EXISTS` too.
pub(super) fn visit(pattern: &mut GraphPattern, action: &mut dyn FnMut(Part<'_>)) {
    match pattern {
        GraphPattern::Bgp { .. } | GraphPattern::Path { .. } | GraphPattern::Values { .. } => {}
        GraphPattern::Join { left, right }
        | GraphPattern::Union { left, right }
        | GraphPattern::Minus { left, right } => {
            visit(left, action);
            visit(right, action);
        }
        GraphPattern::LeftJoin {
            left,
            right,
            expression,
        } => {
            visit(left, action);
            visit(right, action);
            if let Some(expression) = expression {
                visit_expression(expression, action);
            }
        }
        GraphPattern::Filter {
            inner,
            expr: expression,
        }
        | GraphPattern::Extend {
            inner, expression, ..
        } => {
            visit(inner, action);
            visit_expression(expression, action);
        }
        GraphPattern::OrderBy { inner, expression } => {
            visit(inner, action);
            for OrderExpression::Asc(key) | OrderExpression::Desc(key) in expression {
                visit_expression(key, action);
            }
        }
        GraphPattern::Group {
            inner, aggregates, ..
        } => {
            visit(inner, action);
            for (_, aggregate) in aggregates {
                if let AggregateExpression::FunctionCall { expr, .. } = aggregate {
                    visit_expression(expr, action);
                }
            }
        }
        GraphPattern::Graph { inner, .. }
        | GraphPattern::Project { inner, .. }
        | GraphPattern::Distinct { inner }
        | GraphPattern::Reduced { inner }
        | GraphPattern::Slice { inner, .. }
        | GraphPattern::Service { inner, .. } => visit(inner, action),
    }
    action(Part::Pattern(pattern));
}

fn visit_expression(expression: &mut Expression, action: &mut dyn FnMut(Part<'_>)) {
    let operands: Vec<&mut Expression> = match expression {
        Expression::Exists(pattern) => return visit(pattern, action),
        Expression::NamedNode(_)
        | Expression::Literal(_)
        | Expression::Variable(_)
        | Expression::Bound(_) => return,
        Expression::UnaryPlus(only) | Expression::UnaryMinus(only) | Expression::Not(only) => {
            vec![only]
        }
        Expression::Or(left, right)
        | Expression::And(left, right)
        | Expression::Equal(left, right)
        | Expression::SameTerm(left, right)
        | Expression::Greater(left, right)
        | Expression::GreaterOrEqual(left, right)
        | Expression::Less(left, right)
        | Expression::LessOrEqual(left, right)
        | Expression::Add(left, right)
        | Expression::Subtract(left, right)
        | Expression::Multiply(left, right)
        | Expression::Divide(left, right) => vec![left, right],
        Expression::If(condition, then, otherwise) => vec![condition, then, otherwise],
        Expression::In(first, rest) => rest.iter_mut().chain([&mut **first]).collect(),
        Expression::Coalesce(all) | Expression::FunctionCall(_, all) => all.iter_mut().collect(),
    };
    for operand in operands {
        visit_expression(operand, action);
    }
    if let Expression::FunctionCall(function, arguments) = expression {
        action(Part::Call(function, arguments));
    }
}
