% Directed graphs as ordered lists of Vertex-Successors, where Successors is an ordered set of vertices.
:- module(ugraphs,
          [ vertices_edges_to_ugraph/3, vertices/2, edges/2, add_vertices/3, del_vertices/3, add_edges/3,
            del_edges/3, neighbours/3, neighbors/3, transpose_ugraph/2, ugraph_union/3, complement/2, compose/3,
            reachable/3, transitive_closure/2, top_sort/2
          ]).

%! vertices_edges_to_ugraph(+Vertices, +Edges, -Graph)
%  Graph has Vertices, the From-To pairs in Edges, and their ends.
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Sources, Targets),
    ord_union([Vertices, Sources, Targets], All),
    group_pairs_by_key(Sorted, Groups),
    rows(All, Groups, Graph).

rows([], _, []).
rows([V|Vs], Groups, [V-Successors|Graph]) :-
    ( Groups = [W-Ws|Rest], W == V -> Successors = Ws ; Successors = [], Rest = Groups ),
    rows(Vs, Rest, Graph).

%! vertices(+Graph, -Vertices)
%  The vertices in order.
vertices(Graph, Vertices) :- pairs_keys(Graph, Vertices).

%! edges(+Graph, -Edges)
%  The edges as From-To pairs in order.
edges(Graph, Edges) :- foldl(row_edges, Graph, Edges, []).

row_edges(V-Successors, Edges, Tail) :- foldl(edge_from(V), Successors, Edges, Tail).

edge_from(V, W, [V-W|Edges], Edges).

%! add_vertices(+Graph, +Vertices, -Larger)
%  Larger is Graph with Vertices.
add_vertices(Graph, Vertices, Larger) :- vertices_edges_to_ugraph(Vertices, [], New), ugraph_union(Graph, New, Larger).

%! add_edges(+Graph, +Edges, -Larger)
%  Larger is Graph with Edges and their ends.
add_edges(Graph, Edges, Larger) :- vertices_edges_to_ugraph([], Edges, New), ugraph_union(Graph, New, Larger).

%! del_vertices(+Graph, +Vertices, -Smaller)
%  Smaller is Graph without Vertices and their edges.
del_vertices(Graph, Vertices, Smaller) :- sort(Vertices, Gone), convlist(row_without(Gone), Graph, Smaller).

row_without(Gone, V-Successors, V-Kept) :- \+ ord_memberchk(V, Gone), ord_subtract(Successors, Gone, Kept).

%! del_edges(+Graph, +Edges, -Smaller)
%  Smaller is Graph without Edges.
del_edges(Graph, Edges, Smaller) :-
    sort(Edges, Gone),
    vertices(Graph, Vertices),
    edges(Graph, All),
    ord_subtract(All, Gone, Kept),
    vertices_edges_to_ugraph(Vertices, Kept, Smaller).

%! ugraph_union(+First, +Second, -Union)
%  Union has the vertices and edges of both graphs.
ugraph_union(First, Second, Union) :-
    append(First, Second, Rows),
    keysort(Rows, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(joined_row, Groups, Union).

joined_row(V-Sets, V-Successors) :- ord_union(Sets, Successors).

%! neighbours(+Vertex, +Graph, -Successors)
%  Successors are the ends of the edges from Vertex.
neighbours(Vertex, [V-Ws|Graph], Successors) :-
    ( V == Vertex -> Successors = Ws ; neighbours(Vertex, Graph, Successors) ).

%! neighbors(+Vertex, +Graph, -Successors)
%  The same as neighbours/3.
neighbors(Vertex, Graph, Successors) :- neighbours(Vertex, Graph, Successors).

%! transpose_ugraph(+Graph, -Transposed)
%  Reverses every edge.
transpose_ugraph(Graph, Transposed) :-
    vertices(Graph, Vertices),
    edges(Graph, Edges),
    transpose_pairs(Edges, Reversed),
    vertices_edges_to_ugraph(Vertices, Reversed, Transposed).

%! complement(+Graph, -Complement)
%  Complement joins the pairs of different vertices that Graph does not.
complement(Graph, Complement) :- vertices(Graph, Vertices), maplist(complement_row(Vertices), Graph, Complement).

complement_row(Vertices, V-Successors, V-Others) :-
    ord_add_element(Successors, V, Taken),
    ord_subtract(Vertices, Taken, Others).

%! compose(+First, +Second, -Composition)
%  Composition has an edge for each edge of First followed by one of Second.
compose(First, Second, Composition) :-
    vertices(Second, Vertices),
    add_vertices(First, Vertices, Padded),
    list_to_assoc(Second, Index),
    maplist(composed_row(Index), Padded, Composition).

composed_row(Index, V-Middles, V-Successors) :- convlist(successors(Index), Middles, Sets), ord_union(Sets, Successors).

successors(Index, V, Successors) :- get_assoc(V, Index, Successors).

%! reachable(+Vertex, +Graph, -Vertices)
%  Vertices holds Vertex and all that a path leads to from it.
reachable(Vertex, Graph, Vertices) :- list_to_assoc(Graph, Index), reached_row(Index, _-[Vertex], _-Vertices).

%! transitive_closure(+Graph, -Closure)
%  Closure has an edge for each path of Graph.
transitive_closure(Graph, Closure) :- list_to_assoc(Graph, Index), maplist(reached_row(Index), Graph, Closure).

reached_row(Index, V-Starts, V-Reached) :- empty_assoc(None), visit(Starts, Index, None, Seen), assoc_to_keys(Seen, Reached).

visit([], _, Seen, Seen).
visit([V|Vs], Index, Seen0, Seen) :-
    (   get_assoc(V, Seen0, _)
    ->  visit(Vs, Index, Seen0, Seen)
    ;   put_assoc(V, Seen0, true, Seen1),
        successors(Index, V, Successors),
        append(Successors, Vs, Agenda),
        visit(Agenda, Index, Seen1, Seen)
    ).

%! top_sort(+Graph, -Order)
%  Order lists the vertices so that every edge points forwards. Fails if Graph has a cycle.
top_sort(Graph, Order) :-
    transpose_ugraph(Graph, Transposed),
    maplist(in_degree, Transposed, Degrees),
    convlist(source, Degrees, Sources),
    list_to_assoc(Degrees, Counts),
    list_to_assoc(Graph, Index),
    peel(Sources, Index, Counts, Peeled),
    same_length(Graph, Peeled),
    Order = Peeled.

in_degree(V-Predecessors, V-Degree) :- length(Predecessors, Degree).

source(V-0, V).

peel([], _, _, []).
peel([V|Ready0], Index, Counts0, [V|Order]) :-
    successors(Index, V, Successors),
    foldl(release, Successors, Ready0-Counts0, Ready-Counts),
    peel(Ready, Index, Counts, Order).

release(V, Ready0-Counts0, Ready-Counts) :-
    get_assoc(V, Counts0, Before, Counts, After),
    After is Before - 1,
    ( After =:= 0 -> Ready = [V|Ready0] ; Ready = Ready0 ).
