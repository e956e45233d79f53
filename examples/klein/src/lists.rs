//! Klein's grammar spells lists by recursion. These turn them into vectors.

use crate::klein::ast::{
    ArgumentList, Definition, DefinitionList, Expression, FormalArguments, FormalParameters,
    IdWithType, ParameterList,
};

pub fn definitions(mut list: DefinitionList) -> Vec<Definition> {
    let mut items = Vec::new();
    while let DefinitionList::More(more) = list {
        items.push(more.first());
        list = more.rest();
    }
    items
}

pub fn parameters(list: ParameterList) -> Vec<IdWithType> {
    let mut items = Vec::new();
    let ParameterList::Parameters(mut rest) = list else {
        return items;
    };
    loop {
        match rest {
            FormalParameters::More(more) => {
                items.push(more.first());
                rest = more.rest();
            }
            FormalParameters::Last(last) => {
                items.push(last);
                return items;
            }
        }
    }
}

pub fn arguments(list: ArgumentList) -> Vec<Expression> {
    let mut items = Vec::new();
    let ArgumentList::Arguments(mut rest) = list else {
        return items;
    };
    loop {
        match rest {
            FormalArguments::More(more) => {
                items.push(more.first());
                rest = more.rest();
            }
            FormalArguments::Last(last) => {
                items.push(last);
                return items;
            }
        }
    }
}
